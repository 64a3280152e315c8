/* Listing what to sweep over, and sweeping. */
#include "study/scale.h"
#include "plan/predicted.h"
#include "plan/replayed.h"

#include "plan/sampled_run.h"
#include "plan/sweep_finite.h"
#include "plan/sweep_protocols.h"
#include "plan/sweep_rebalanced.h"
#include "scenario/mapping.h"
#include "study/parts/calibration.h"
#include "study/parts/candidates.h"
#include "timing/event_graph/extract.h"
#include "timing/event_graph/sample.h"
#include "trace/replay.h"

typedef struct {
    Pool *pool;
    const ScaleSpec *spec;
    Diag *diag;
    ScaleResult *result;
    Candidates candidates[MOST_PROTOCOLS];
    ScaleRows rows;
    Steady steady;       /* shared: only loading or the first lookahead solves for it */
    const Steady *known; /* NULL until then */
} Scaler;

static Status summary_of(const Scaler *self, const Scenario *scenario, ScaleRow *rows, size_t count,
                         ScaleSummary *summary)
{
    const ScaleSpec *spec = self->spec;
    const Capacity *capacity = &self->result->capacity;
    for (ScaleRow *row = rows; row < rows + count; row++)
        TRY(capacity_rate(capacity, row));
    *summary = sweep_summarise(scenario, rows, count);
    if (!spec->advises)
        return spec->only_given ? STATUS_OK : capacity_insist(capacity, self->diag, summary);
    sweep_recommend(summary, NULL);
    for (const ScaleRow *row = rows; spec->given && row < rows + count; row++)
        if (row->partition == spec->given->name && row->protocol == spec->advises)
            sweep_recommend(summary, row);
    return STATUS_OK;
}

/* What follows from the recommendation: the next longer cut, the phases, and its partition. */
static Status follow_advice(const Scaler *self, Planner *planner)
{
    SCRATCH(scratch);
    const MapSpec *map = &self->spec->deployment.map;
    ScaleResult *result = self->result;
    ScaleRow *rows;
    TRY(sweep_finite_rows(&scratch, self->rows.item, self->rows.count, &rows));
    ScaleSummary summary;
    TRY(summary_of(self, &result->scenario, rows, self->rows.count, &summary));
    const ScaleRow *advice = summary.recommended;
    Mapping advised;
    if (advice && advice->protocol == protocol_table) {
        Plan plan = {.mapping.processors = (uint32_t)advice->used, .outlook = advice->outlook};
        TRY(search_longer(&planner->levels, &plan, &result->longer));
        result->longer.mapping.processor = NULL;
    }
    if (self->spec->illustrate)
        TRY(views_make(
            self->pool,
            &(ViewsSpec){planner, self->candidates, &summary, &result->scenario, result->recording,
                         &result->costs, &result->thread_costs,
                         scale_is_placed(result) ? partition_title(PARTITION_BLOCK) : NULL},
            &result->views));
    bool replays = result->recording && advice && !advice->protocol->model;
    if (replays || map->save.text)
        TRY(sweep_row_mapping(&scratch, planner, self->candidates, &summary, advice, &advised));
    if (replays)
        TRY(phase_losses_find(result->recording, &advised,
                              advice->protocol->threaded ? &result->thread_costs : &result->costs,
                              advice->outlook.speedup, &result->phases));
    if (!map->save.text)
        return STATUS_OK;
    return export_partition(&result->scenario, &advised, map->save_format, map->save.text,
                            self->diag);
}

/* The rows from `first` on are those of `candidates`, or have their mappings already. */
static Status keep_mappings(Scaler *self, Planner *planner, const Candidates *candidates,
                            size_t first)
{
    ScaleSummary added = {.first = self->rows.item + first};
    for (ScaleRow *row = self->rows.item + first; row < self->rows.item + self->rows.count; row++) {
        Mapping mapping;
        TRY(sweep_row_mapping(self->pool, planner, candidates, &added, row, &mapping));
        row->mapping = mapping;
    }
    return STATUS_OK;
}

/* Threads have costs of their own, and so a planner of their own. */
static Status sweep_threads(Scaler *self, const Planner *usual, const Protocol *protocol,
                            const Candidates *candidates)
{
    SCRATCH(scratch);
    Workload workload = *usual->levels.workload;
    Planner planner;
    size_t first = self->rows.count;
    workload.costs =
        deployment_costs(&self->spec->deployment.map, self->result->recording, protocol);
    workload.costs.event = self->result->costs.event;
    self->result->thread_costs = workload.costs;
    TRY(planner_open(&scratch, &workload, self->diag, &planner));
    TRY(sweep_rate(self->pool, &planner, candidates, &self->rows));
    for (ScaleRow *row = self->rows.item + first; row < self->rows.item + self->rows.count; row++) {
        row->protocol = protocol;
        row->sync = protocol->name;
    }
    return keep_mappings(self, &planner, candidates, first);
}

static Status sweep_protocols(Scaler *self, Planner *planner)
{
    SCRATCH(scratch);
    const ScaleResult *result = self->result;
    EventGraph event_graph = {0};
    for (size_t p = 0; p < result->protocols.count; p++) {
        ProtocolSweep sweep = {.planner = planner,
                               .event_graph = &event_graph,
                               .protocol = result->protocols.item[p],
                               .candidates = &self->candidates[p],
                               .optimism = self->spec->optimism};
        if (!sweep.protocol->model) {
            TRY(sweep.protocol->threaded
                    ? sweep_threads(self, planner, sweep.protocol, sweep.candidates)
                    : sweep_rate(self->pool, planner, sweep.candidates, &self->rows));
            continue;
        }
        if (!event_graph.step)
            TRY(result->recording ? event_graph_extract(&scratch, result->recording, &event_graph)
                                  : event_graph_sample(&scratch, planner->levels.workload->scenario,
                                                       &self->steady, self->diag, &event_graph));
        TRY(sweep_rate_protocols(self->pool, &sweep, &self->rows));
    }
    return STATUS_OK;
}

static Status sweep_stretch(Scaler *self, FiniteSweep *sweep)
{
    SCRATCH(scratch);
    ScaleResult *result = self->result;
    const Scenario *scenario = sweep->planner->levels.workload->scenario;
    size_t first = self->rows.count;
    if (result->protocols.count > 1 || result->protocols.item[0]->model)
        diag_warn(self->diag,
                  "--end holds for YAWNS alone; the other protocols are rated in the steady state");
    if (result->protocols.item[0] != protocol_table)
        return sweep_protocols(self, sweep->planner);
    TRY(finite_follow(&scratch, scenario, sweep->prediction, &sweep->stretch, self->diag,
                      &sweep->trajectory));
    result->stretch = sweep->stretch;
    if (!first)
        TRY(sweep_add_finite_candidates(self->pool, sweep, self->candidates));
    TRY(sweep_protocols(self, sweep->planner));
    return sweep_rate_finite(self->pool, sweep, self->candidates, self->rows.item + first);
}

/* Of the rows from `first` on, which have their mappings. */
static Status sweep_rebalanced(Scaler *self, const Workload *workload, size_t first)
{
    SCRATCH(scratch);
    const Recording *recording = self->result->recording;
    Recording sampled;
    if (self->result->protocols.item[0] != protocol_table)
        return FAIL_INPUT(self->diag,
                          "--rebalance is predicted under YAWNS alone; add yawns to --sync");
    if (!recording && workload->scenario->profile)
        return FAIL_INPUT(self->diag, "--rebalance: a profile has only the loads of its whole run; "
                                      "give a trace or a recording, or leave it out");
    if (!recording)
        TRY(sampled_run_draw(&scratch, workload->scenario, &self->steady, self->spec->stretch,
                             self->diag, &sampled));
    return sweep_rate_rebalanced(workload, recording ? recording : &sampled, self->spec->rebalance,
                                 self->diag, self->rows.item + first, self->rows.count - first);
}

static Status sweep_lookahead(Scaler *self, size_t index)
{
    SCRATCH(scratch);
    ScaleResult *result = self->result;
    Scenario scenario = result->scenario;
    Prediction prediction = {.converged = true};
    Planner planner;
    size_t first = self->rows.count;
    scenario.lookahead = index ? self->spec->lookaheads.value[index] : scenario.lookahead;
    if (!result->recording)
        TRY(predict_loads(self->pool, &scenario, &self->spec->predict, self->known, self->diag,
                          &prediction));
    self->steady = prediction.steady;
    self->known = &self->steady;
    result->converged = result->converged && prediction.converged;
    diag_progress(self->diag, "sweeping", (double)index / (double)result->count);
    Workload workload = result->recording
                            ? replayed_workload(result->recording, &scenario, result->costs)
                            : predicted_workload(&scenario, &prediction, result->costs);
    TRY(planner_open(&scratch, &workload, self->diag, &planner));
    FiniteSweep sweep = {
        .planner = &planner, .prediction = &prediction, .stretch = self->spec->stretch};
    TRY(sweep.stretch.end > 0 ? sweep_stretch(self, &sweep) : sweep_protocols(self, &planner));
    if (self->spec->keeps_mappings || result->rebalance != 0 ||
        (result->recording && result->recording->manifest))
        TRY(keep_mappings(self, &planner, self->candidates, first));
    if (result->rebalance != 0)
        TRY(sweep_rebalanced(self, &workload, first));
    return index || self->spec->keeps_mappings ? STATUS_OK : follow_advice(self, &planner);
}

/* Each lookahead has `each` rows. */
static Status summarise(const Scaler *self, ScaleRow *rows, size_t each, ScaleSummary **summaries)
{
    NEW(self->pool, *summaries, self->result->count);
    ScaleResult *result = self->result;
    Scenario scenario = result->scenario;

    for (size_t i = 0; i < result->count; i++) {
        scenario.lookahead = i ? self->spec->lookaheads.value[i] : scenario.lookahead;
        TRY(summary_of(self, &scenario, rows + i * each, each, &(*summaries)[i]));
    }
    return STATUS_OK;
}

Status scale_load_recording(Pool *pool, const ScaleSpec *spec, Diag *diag, Recording **recording)
{
    TraceInputSpec trace = spec->trace;
    if (spec->lookaheads.count)
        trace.scenario.lookahead = spec->lookaheads.value[0];
    NEW(pool, *recording, 1);
    TRY(trace_input_load(pool, &trace, diag, *recording));
    TRY(deployment_prepare_replays(pool, &spec->deployment.map, *recording));
    return recording_list_routes(pool, *recording);
}

static Status load(Pool *pool, const ScaleSpec *spec, Diag *diag, ScaleResult *result,
                   const Steady **steady)
{
    InputSpec graph = spec->deployment.input;
    Recording *read = NULL;
    if (spec->lookaheads.count)
        graph.scenario.lookahead = spec->lookaheads.value[0];
    if (!spec->trace.paths && graph.scenario.profile.text && spec->stretch.end > 0)
        return FAIL_INPUT(diag,
                          "--end: a profile has only the loads of its whole run; leave it out");
    if (!spec->trace.paths)
        return input_load(pool, &graph, diag, &result->scenario, steady);
    if (spec->stretch.end > 0)
        return FAIL_INPUT(
            diag, "--end is for a graph; a trace is replayed to its own end, so leave it out");
    if (!spec->recording)
        TRY(scale_load_recording(pool, spec, diag, &read));
    const Recording *recording = result->recording = read ? read : spec->recording;
    result->scenario = recording->scenario;
    result->measured = !spec->calibrate && (recording->measured.level[BETWEEN_RANKS].window > 0 ||
                                            recording->measured.level[BETWEEN_THREADS].window > 0);
    result->calibrated = spec->calibrate || result->measured;
    for (size_t i = 0; i < spec->lookaheads.count; i++)
        if (replay_crossings(&recording->trace, &(Mapping){0}, spec->lookaheads.value[i]).too_short)
            diag_warn(
                diag,
                "a lookahead of %s is not safe for every partition of this trace, so its figures "
                "may hold only if the model is changed; leave out --L to plan with the real delays",
                times_show(&recording->trace.timebase, spec->lookaheads.value[i], 6).text);
    return STATUS_OK;
}

static Status open_capacity(const Scaler *self)
{
    const MapSpec *map = &self->spec->deployment.map;
    ScaleResult *result = self->result;
    uint32_t most = 1;
    for (size_t i = 0; i < self->candidates->count; i++)
        most = (uint32_t)greater(most, self->candidates->item[i].mapping.processors);
    TRY(capacity_open(map, result->recording, result->protocols.item[0],
                      self->spec->machine ? self->spec->machine : most, &result->capacity));
    if (map->memory > 0 && isnan(result->capacity.alone.peak_bytes_per_node))
        diag_warn(self->diag, "--memory has no effect: only a recording knows the model's memory; "
                              "make one with record");
    return STATUS_OK;
}

/* Costs between nodes that the user gave may be those of another network, and stay. */
static Status calibrate_costs(Engine *engine, Diag *diag, ScaleResult *result)
{
    NodeCosts *node = &result->costs.node;
    NodeCosts given = *node;
    TRY(costs_calibrate(engine, &result->protocols, diag, &result->costs, result->spread));
    node->message = result->assumed.node_message ? node->message : given.message;
    node->window = result->assumed.node_window ? node->window : given.window;
    result->nodes_calibrated = engine && engine->comm.nodes > 1;
    return STATUS_OK;
}

Status scale_study(Pool *pool, const ScaleSpec *spec, Engine *engine, Diag *diag,
                   ScaleResult *result)
{
    if (spec->predict.model != MODEL_REFINED)
        return FAIL_INPUT(diag, "speed-up needs per-window parallelism, which only the refined "
                                "model gives; leave out --model");
    *result = (ScaleResult){.calibrated = spec->calibrate,
                            .assumed = spec->deployment.map.assumed,
                            .rebalance = spec->rebalance,
                            .converged = true,
                            .partitions_chosen = spec->deployment.map.partition.text,
                            .count = spec->lookaheads.count ? spec->lookaheads.count : 1};
    Scaler self = {.pool = pool, .spec = spec, .diag = diag, .result = result};

    TRY(load(pool, spec, diag, result, &self.known));
    result->simulator = deployment_simulator(&spec->deployment.map, result->recording);
    result->protocols =
        spec->protocols.count ? spec->protocols : simulator_usual_protocols(result->simulator);
    MapSpec map = spec->deployment.map;
    map.simulator = result->simulator;
    if (!map.partition.text && result->simulator && result->simulator->find_layout)
        map.partition.text = "block"; /* any other would need a change to the model */
    for (size_t p = 0; p < result->protocols.count; p++) {
        if (!spec->only_given)
            TRY(candidates_list(pool, &map, &spec->processors, &result->scenario,
                                result->protocols.item[p], diag, &self.candidates[p]));
        if (spec->given)
            TRY(sweep_add(pool, &self.candidates[p], (Candidate){PARTITION_FILE, *spec->given}));
    }
    result->scenario.mapping = (Mapping){.processors = result->scenario.lps};
    result->costs =
        deployment_scenario_costs(&spec->deployment.map, &result->scenario, result->recording);
    if (spec->calibrate)
        TRY(calibrate_costs(engine, diag, result));
    TRY(open_capacity(&self));
    TRY(sweep_lookahead(&self, 0));
    size_t each = self.rows.count;
    for (size_t i = 1; i < result->count; i++)
        TRY(sweep_lookahead(&self, i));
    TRY(summarise(&self, self.rows.item, each, &result->summaries));
    if (!(result->stretch.end > 0))
        return STATUS_OK;
    ScaleRow *of_run;
    TRY(sweep_finite_rows(pool, self.rows.item, self.rows.count, &of_run));
    return summarise(&self, of_run, each, &result->run_summaries);
}
