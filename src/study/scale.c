/* Listing what to sweep over, and sweeping. */
#include "study/scale.h"
#include "plan/predicted.h"
#include "plan/replayed.h"

#include "scenario/mapping.h"
#include "sim/calibrate.h"
#include "trace/replay.h"

enum { USUAL_MOST_PROCESSORS = 1024 };

/* The costlier partitions join in only where they take no more than seconds. Where links have
 * delays, only the planner takes them into account. */
static const char *usual_partitions(const Scenario *scenario)
{
    if (scenario->network.links.timed)
        return scenario->edges <= 500000 ? "best,metis,block" : "best,block";
    if (scenario->edges <= 50000)
        return "block,round-robin,metis,best";
    return scenario->edges <= 500000 ? "block,round-robin,metis" : "block,round-robin";
}

/* At each count that is given, or else at the powers of two. */
static Status add_counts(Pool *pool, const Numbers *given, uint32_t lps, Partition partition,
                         Candidates *candidates)
{
    Candidate candidate = {.partition = partition};
    uint32_t most = (uint32_t)clamp(lps, 2, USUAL_MOST_PROCESSORS);
    for (size_t i = 0; given->count ? i < given->count : 1U << i < most; i++) {
        candidate.mapping.processors =
            (uint32_t)(given->count ? given->value[i] : lesser(2U << i, most));
        TRY(sweep_add(pool, candidates, candidate));
    }
    return STATUS_OK;
}

/* The LP table's mapping leaves the scenario, to be a candidate like the others. */
static Status list_candidates(Pool *pool, const ScaleSpec *spec, Scenario *scenario, Diag *diag,
                              Candidates *candidates)
{
    const MapSpec *map = &spec->subject.map;
    char **names;
    size_t count;
    Candidate fixed = {.partition = PARTITION_FILE};
    Mapping tied;
    TRY(mapping_by_ties(scenario, &tied));
    TRY(words_split(pool, map->partition.text ? map->partition.text : usual_partitions(scenario),
                    ',', &names, &count));
    for (size_t i = 0; i < count; i++) {
        Partition partition = partition_named(names[i]);
        if (partition != PARTITION_FILE) {
            TRY(add_counts(pool, &spec->processors, tied.processors, partition, candidates));
            continue;
        }
        TRY(subject_read_partition(scenario, &map->partition, names[i], diag, &fixed.mapping));
        TRY(sweep_add(pool, candidates, fixed));
    }
    if (!scenario->mapping.processor)
        return STATUS_OK;
    fixed.mapping = scenario->mapping;
    scenario->mapping = (Mapping){.processors = scenario->lps};
    TRY(mapping_check_whole(scenario, &fixed.mapping, map->table, diag));
    TRY(mapping_check_ties(scenario, &fixed.mapping, map->table, diag));
    return sweep_add(pool, candidates, fixed);
}

static Status find_costs(const ScaleSpec *spec, Engine *engine, Diag *diag, Scaling *scaling)
{
    Costs *costs = &scaling->costs;
    *costs = subject_costs(&spec->subject.map, scaling->recording);
    if (!spec->calibrate)
        return STATUS_OK;
    if (engine->comm.size < 2)
        return FAIL_INPUT(diag, "--calibrate needs two processes or more; raise --np");
    return calibrate(engine, diag, &costs->message, &costs->window);
}

/* What follows from the recommendation: its partition, and the next longer cut. */
static Status follow_advice(const MapSpec *map, Planner *planner, const Candidates *candidates,
                            Scaling *scaling)
{
    SCRATCH(scratch);
    const ScaleRow *advice = scaling->summaries->recommended;
    Mapping advised;
    if (advice) {
        Plan plan = {.mapping.processors = (uint32_t)advice->used, .outlook = advice->outlook};
        TRY(search_longer(&planner->levels, &plan, &scaling->longer));
        scaling->longer.mapping.processor = NULL;
    }
    if (!map->save.text)
        return STATUS_OK;
    TRY(sweep_advised_mapping(&scratch, planner, candidates, scaling->summaries, &advised));
    return export_partition(&scaling->scenario, &advised, map->save_format, map->save.text,
                            planner->levels.diag);
}

/* The stationary solution is shared: only the first lookahead solves for it. */
static Status sweep_lookaheads(Pool *pool, const ScaleSpec *spec, const Candidates *candidates,
                               Diag *diag, Scaling *scaling)
{
    ScaleRow *rows;
    Steady steady;
    NEW(pool, rows, candidates->count * scaling->count);
    for (size_t i = 0; i < scaling->count; i++) {
        SCRATCH(scratch);
        Scenario scenario = scaling->scenario;
        Prediction prediction = {.converged = true};
        Planner planner;
        scenario.lookahead = i ? spec->lookaheads.value[i] : scenario.lookahead;
        if (!scaling->recording)
            TRY(predict_loads(pool, &scenario, &spec->predict, i ? &steady : NULL, diag,
                              &prediction));
        steady = prediction.steady;
        scaling->converged = scaling->converged && prediction.converged;
        diag_progress(diag, "sweeping", (double)i / (double)scaling->count);
        Workload workload = scaling->recording
                                ? replayed_workload(scaling->recording, &scenario, scaling->costs)
                                : predicted_workload(&scenario, &prediction, scaling->costs);
        TRY(planner_open(&scratch, &workload, diag, &planner));
        TRY(sweep_rate(&planner, candidates, rows + i * candidates->count, &scaling->summaries[i]));
        if (!i)
            TRY(follow_advice(&spec->subject.map, &planner, candidates, scaling));
    }
    return STATUS_OK;
}

static Status load(Pool *pool, const ScaleSpec *spec, Diag *diag, Scaling *scaling)
{
    InputSpec graph = spec->subject.input;
    TraceInputSpec trace = spec->trace;
    Recording *recording;
    if (spec->lookaheads.count)
        graph.scenario.lookahead = trace.scenario.lookahead = spec->lookaheads.value[0];
    if (!trace.paths)
        return input_load(pool, &graph, diag, &scaling->scenario);
    NEW(pool, recording, 1);
    TRY(trace_input_load(pool, &trace, diag, recording));
    scaling->recording = recording;
    scaling->scenario = recording->scenario;
    for (size_t i = 0; i < spec->lookaheads.count; i++)
        if (replay_crossings(&recording->trace, &(Mapping){0}, spec->lookaheads.value[i]).too_short)
            diag_warn(
                diag,
                "a lookahead of %s is not safe for every partition of this trace, so its figures "
                "may hold only if the model is changed; leave out --L to plan with the real delays",
                times_show(&recording->trace.timebase, spec->lookaheads.value[i], 6).text);
    return STATUS_OK;
}

Status scale_study(Pool *pool, const ScaleSpec *spec, Engine *engine, Diag *diag, Scaling *scaling)
{
    if (spec->predict.model != MODEL_REFINED)
        return FAIL_INPUT(diag, "speed-up needs per-window parallelism, which only the refined "
                                "model gives; leave out --model");
    *scaling = (Scaling){.calibrated = spec->calibrate,
                         .converged = true,
                         .count = spec->lookaheads.count ? spec->lookaheads.count : 1};
    Candidates candidates = {0};
    NEW(pool, scaling->summaries, scaling->count);
    TRY(load(pool, spec, diag, scaling));
    TRY(list_candidates(pool, spec, &scaling->scenario, diag, &candidates));
    TRY(find_costs(spec, engine, diag, scaling));
    return sweep_lookaheads(pool, spec, &candidates, diag, scaling);
}
