/* Planning for a stretch's mean loads, and rating mappings by its trajectory. */
#include "plan/sweep_finite.h"

#include "plan/predicted.h"

/* With less of the work than this out of its steady place, the steady plan serves. */
static const double notable_share = 0.05;

Status sweep_add_finite_candidates(Pool *pool, const FiniteSweep *sweep, Candidates *candidates)
{
    SCRATCH(scratch);
    const Levels *levels = &sweep->planner->levels;
    const Scenario *scenario = levels->workload->scenario;
    Candidates added = {0};
    Prediction frozen;
    Planner planner;
    double *rate;
    NEW(&scratch, rate, scenario->lps);
    trajectory_mean_rates(&sweep->trajectory, scenario->lps, sweep->stretch.warmup,
                          sweep->stretch.end, rate);
    double overlap = trajectory_overlap(&sweep->trajectory, scenario->lps, rate);
    if (!(overlap > 0) || overlap > 1 - notable_share)
        return STATUS_OK;
    TRY(finite_frozen(&scratch, scenario, sweep->prediction, rate, &frozen));
    Workload workload = predicted_workload(scenario, &frozen, levels->workload->costs);
    TRY(planner_open(&scratch, &workload, levels->diag, &planner));
    for (size_t i = 0; i < candidates->count; i++) {
        Candidate candidate = {.partition = PARTITION_FILE};
        if (candidates->item[i].partition != PARTITION_BEST)
            continue;
        TRY(planner_map(pool, &planner, PARTITION_BEST, candidates->item[i].mapping.processors,
                        &candidate.mapping));
        candidate.mapping.name = "best-for-run";
        TRY(sweep_add(&scratch, &added, candidate));
    }
    for (size_t i = 0; i < added.count; i++)
        TRY(sweep_add(pool, candidates, added.item[i]));
    return STATUS_OK;
}

Status sweep_rate_finite(Pool *pool, const FiniteSweep *sweep, const Candidates *candidates,
                         ScaleRow *rows)
{
    const Levels *levels = &sweep->planner->levels;
    for (size_t i = 0; i < candidates->count; i++) {
        SCRATCH(scratch);
        Scenario mapped = *levels->workload->scenario;
        Mapping mapping;
        FiniteRun run;
        diag_progress(levels->diag, "rating the run", (double)i / (double)candidates->count);
        TRY(sweep_map(&scratch, sweep->planner, &candidates->item[i], &mapping));
        scenario_map(&mapped, &mapping);
        TRY(finite_predict(i ? &scratch : pool, &mapped, sweep->prediction, &sweep->trajectory,
                           sweep->stretch, levels->diag, &run));
        TRY(predicted_outlook(&mapped, &run.figures, &levels->workload->costs, &rows[i].finite));
        rows[i].finite.figures.lp_events =
            rows->finite.figures.lp_events; /* in the same proportions */
    }
    return STATUS_OK;
}

Status sweep_finite_rows(Pool *pool, const ScaleRow *rows, size_t count, ScaleRow **copy)
{
    NEW(pool, *copy, count);
    for (size_t i = 0; i < count; i++) {
        ScaleRow *row = &(*copy)[i];
        *row = rows[i];
        row->outlook = isnan(row->finite.speedup) ? row->outlook : row->finite;
        row->limit = cost_limit_name(row->outlook.limit);
        row->efficiency = row->outlook.speedup / row->processors;
    }
    return STATUS_OK;
}
