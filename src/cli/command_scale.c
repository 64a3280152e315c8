#include "cli/job.h"

#include "plan/planner.h"
#include "report/plots.h"
#include "report/scale.h"
#include "scenario/mapping.h"
#include "sim/calibrate.h"

enum { USUAL_MOST_PROCESSORS = 1024 };

/* One row for each lookahead. A file's mapping is kept; the others are made when needed. */
typedef struct {
    Partition partition;
    Mapping mapping;
} Candidate;

typedef struct {
    Job *job;
    Costs costs;
    Numbers lookaheads;
    Candidate *candidate;
    size_t count, capacity;
} Sweep;

static Status add_candidate(Sweep *sweep, Candidate candidate)
{
    RESERVE(&sweep->job->pool, sweep->candidate, sweep->capacity, sweep->count + 1);
    size_t at = sweep->count++;
    for (; at && sweep->candidate[at - 1].mapping.processors > candidate.mapping.processors; at--)
        sweep->candidate[at] = sweep->candidate[at - 1];
    sweep->candidate[at] = candidate;
    return STATUS_OK;
}

static Status list_counts(Job *job, Numbers *counts)
{
    TRY(option_numbers(&job->pool, &job->options.processors, PROCESSORS_RULE, &job->diag, counts));
    uint32_t most = (uint32_t)clamp(job->scenario.lps, 2, USUAL_MOST_PROCESSORS);
    for (uint32_t count = 2; !job->options.processors.text && count < 2 * most; count *= 2)
        counts->value[counts->count++] = lesser(count, most);
    return STATUS_OK;
}

/* The costlier partitions join in only where they take no more than seconds. */
static const char *usual_partitions(const Scenario *scenario)
{
    if (scenario->edges <= 50000)
        return "block,round-robin,metis,best";
    return scenario->edges <= 500000 ? "block,round-robin,metis" : "block,round-robin";
}

static Status list_candidates(Sweep *sweep)
{
    Job *job = sweep->job;
    const char *given = job->options.partition.text;
    Numbers counts;
    char **names;
    size_t count;
    Candidate fixed = {.partition = PARTITION_FILE};
    TRY(list_counts(job, &counts));
    TRY(words_split(&job->pool, given ? given : usual_partitions(&job->scenario), ',', &names,
                    &count));
    for (size_t i = 0; i < count; i++) {
        Partition partition = partition_named(names[i]);
        for (size_t c = 0; partition != PARTITION_FILE && c < counts.count; c++)
            TRY(add_candidate(sweep,
                              (Candidate){partition, {.processors = (uint32_t)counts.value[c]}}));
        if (partition != PARTITION_FILE)
            continue;
        TRY(job_fixed_mapping(job, names[i], &fixed.mapping));
        TRY(add_candidate(sweep, fixed));
    }
    if (!job->scenario.mapping.processor)
        return STATUS_OK;
    TRY(job_fixed_mapping(job, NULL, &fixed.mapping));
    job->scenario.mapping = (Mapping){.processors = job->scenario.lps};
    return add_candidate(sweep, fixed);
}

static Status map_candidate(Pool *pool, Planner *planner, const Candidate *candidate,
                            Mapping *mapping)
{
    *mapping = candidate->mapping;
    return mapping->processor
               ? STATUS_OK
               : planner_map(pool, planner, candidate->partition, mapping->processors, mapping);
}

static Status fill_group(const Sweep *sweep, Planner *planner, size_t first, size_t count,
                         ScaleRow *rows)
{
    SCRATCH(scratch);
    Mapping mappings[TRAFFIC_LANES] = {{0}};
    Outlook outlooks[TRAFFIC_LANES];
    for (size_t i = 0; i < count; i++)
        TRY(map_candidate(&scratch, planner, &sweep->candidate[first + i], &mappings[i]));
    TRY(cost_outlooks(planner->scenario, planner->prediction, mappings, count, &sweep->costs,
                      outlooks));
    for (size_t i = 0; i < count; i++)
        rows[first + i] = (ScaleRow){planner->scenario->lookahead,
                                     mappings[i].processors,
                                     outlooks[i].speedup / mappings[i].processors,
                                     mappings[i].name,
                                     cost_limit_name(outlooks[i].limit),
                                     outlooks[i]};
    return STATUS_OK;
}

/* Threads share the planner only if no partition needs more of it than the scenario. */
static Status fill_rows(const Sweep *sweep, Planner *planner, ScaleRow *rows)
{
    bool threaded = planner->scenario->lps > 10000;
    for (size_t i = 0; i < sweep->count; i++)
        threaded = threaded && (sweep->candidate[i].partition <= PARTITION_ROUND_ROBIN ||
                                sweep->candidate[i].partition == PARTITION_FILE);
    size_t groups = 2 * ((sweep->count - 1) / (2 * (size_t)TRAFFIC_LANES) + 1);
    int worst = STATUS_OK;
#pragma omp parallel for schedule(dynamic) reduction(max : worst) if (threaded)
    for (size_t group = 0; group < groups; group++) {
        size_t first = sweep->count * group / groups;
        if (worst <= STATUS_OK) /* a thread starts from the least int */
            worst = (int)fill_group(sweep, planner, first,
                                    sweep->count * (group + 1) / groups - first, rows);
    }
    return (Status)worst;
}

static Status save_advice(const Sweep *sweep, Planner *planner, const ScaleSummary *summary)
{
    Job *job = sweep->job;
    Candidate alone = {PARTITION_BLOCK, {.processors = 1}};
    Mapping mapping;
    TRY(map_candidate(
        planner->pool, planner,
        summary->recommended ? &sweep->candidate[summary->recommended - summary->first] : &alone,
        &mapping));
    return mapping_write(&job->scenario, &mapping, job->options.write_partition.text, &job->diag);
}

/* The stationary solution is shared: only the first lookahead solves for it. */
static Status sweep_lookahead(const Sweep *sweep, size_t index, ScaleRow *rows,
                              ScaleSummary *summary)
{
    SCRATCH(scratch);
    Job *job = sweep->job;
    Prediction prediction;
    Planner planner = {.pool = &scratch,
                       .scenario = &job->scenario,
                       .prediction = &prediction,
                       .costs = sweep->costs,
                       .diag = &job->diag};
    job->scenario.lookahead = sweep->lookaheads.value[index];
    TRY(job_predict(job, MODEL_REFINED, &prediction));
    diag_progress(&job->diag, "sweeping", (double)index / (double)sweep->lookaheads.count);
    TRY(fill_rows(sweep, &planner, rows));
    *summary = scaling_summarise(rows, sweep->count);
    return !index && job->options.write_partition.text ? save_advice(sweep, &planner, summary)
                                                       : STATUS_OK;
}

static Status find_costs(Job *job, Costs *costs)
{
    *costs = job_costs(job);
    if (!job->options.calibrate)
        return STATUS_OK;
    if (job->engine->comm.size < 2)
        return FAIL_INPUT(&job->diag, "--calibrate needs two processes or more; raise --np");
    return calibrate(job->engine, &job->diag, &costs->message, &costs->window);
}

static void describe_sweep(const Sweep *sweep)
{
    Job *job = sweep->job;
    Report *report = &job->report;
    report_number(report, "event_cost", sweep->costs.event);
    report_number(report, "message_cost", sweep->costs.message);
    report_number(report, "window_cost", sweep->costs.window);
    report_flag(report, "calibrated", job->options.calibrate);
    report_flag(report, "converged", job->exit_status == EXIT_DONE);
    job->scenario.lookahead = sweep->lookaheads.value[0];
    job->scenario.source = job->source;
    describe_scenario(report, &job->scenario);
    report_line(report, "Costs", NULL, "%s (%s)", describe_costs(report, &sweep->costs),
                job->options.calibrate ? "the last two as measured on this machine"
                                       : "set yours with --event-cost and --calibrate");
}

Status command_scale(Job *job)
{
    Sweep sweep = {.job = job};
    ScaleRow *rows;
    ScaleSummary *summaries;
    if (job->options.predict.model != MODEL_REFINED)
        return FAIL_INPUT(&job->diag, "speed-up needs per-window parallelism, which only the "
                                      "refined model gives; leave out --model");
    TRY(option_numbers(&job->pool, &job->options.lookahead, LOOKAHEAD_RULE, &job->diag,
                       &sweep.lookaheads));
    if (!sweep.lookaheads.count)
        sweep.lookaheads.value[sweep.lookaheads.count++] = job->options.scenario.lookahead;
    TRY(job_read(job));
    TRY(list_candidates(&sweep));
    TRY(find_costs(job, &sweep.costs));
    NEW(&job->pool, rows, sweep.count * sweep.lookaheads.count);
    NEW(&job->pool, summaries, sweep.lookaheads.count);
    for (size_t i = 0; i < sweep.lookaheads.count; i++)
        TRY(sweep_lookahead(&sweep, i, rows + i * sweep.count, &summaries[i]));
    TRY(scaling_describe(&job->report, &job->scenario, summaries, sweep.lookaheads.count));
    describe_sweep(&sweep);
    return job->options.html.text ? plot_loads(&job->report, &job->scenario, &rows->outlook.figures)
                                  : STATUS_OK;
}
