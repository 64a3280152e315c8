/* Record; try one plan, for the costs; plan again at those; try the best few; and choose. */
#include "study/tune.h"

#include "io/directory.h"
#include "io/path.h"
#include "scenario/mapping.h"
#include "simulators/host/machine.h"
#include "study/model/layout.h"
#include "study/model/trial_costs.h"
#include "study/scale_again.h"
#include "trace/recorded/store.h"

#include <inttypes.h>
#include <string.h>

enum { BEST_FEW = 3 };

/* With a minute of recording, and the last turn's overrun, they keep tune within three minutes. */
static const TurnsSpec for_costs = {.fewest = 2, .most = 2, .budget = 25};
static const TurnsSpec for_choice = {.fewest = 4, .most = 10, .precision = 0.04, .budget = 75};

/* A plan that is predicted below this is not worth its time, even to show. */
static const double hopeless = 0.25;

/* It is reused if it is of the same command and program, and no shorter. */
static Status find_reusable(Pool *pool, const RecordSpec *spec, Diag *diag, TuneResult *result)
{
    SCRATCH(scratch);
    Manifest known;
    Diag unheard = {0};
    const char *text;
    if (!store_holds(spec->directory, MANIFEST_FILE) ||
        manifest_read(&scratch, spec->directory, &unheard, &known) != STATUS_OK)
        return STATUS_OK;
    TRY(word_list_quote(&scratch, spec->command, &text));
    bool enough = known.complete || known.seconds - known.setup_seconds >= spec->wall;
    if (!enough || strcmp(text, known.command) != 0)
        return STATUS_OK;
    SessionSpec finding = {
        .command = spec->command, .simulator = spec->simulator, .only_finds = true};
    Session session;
    TRY(directory_temporary(&scratch, NULL, diag, &finding.task.work));
    TRY(path_resolve(&scratch, finding.task.work, "log", &finding.log));
    TRY(trial_outputs_open(&scratch, spec->directory, "sequential", diag, &finding.outputs));
    TRY(session_run(pool, &finding, diag, &session));
    TRY(session_check(&finding, &session, diag));
    FORMAT(&scratch, text, "%016" PRIx64, session.digest);
    result->reused = strcmp(text, known.digest) == 0;
    result->sequential_only = session.model.sequential_only;
    result->threads_only = session.model.threads_only;
    return STATUS_OK;
}

static Status record(Pool *pool, const RecordSpec *spec, Diag *diag, TuneResult *result)
{
    RecordResult recorded;
    TRY(find_reusable(pool, spec, diag, result));
    if (result->reused)
        return STATUS_OK;
    TRY(record_study(pool, spec, diag, &recorded));
    result->sequential_only = recorded.sequential_only;
    result->threads_only = recorded.threads_only;
    if (recorded.interrupted)
        return FAIL_SYSTEM(diag, "interrupted; what was recorded is in %s", spec->directory);
    return STATUS_OK;
}

static Status add_row(Trials *trials, const ScaleRow *row)
{
    ModelPlan plan;
    Diag unheard = {0};
    TRY(plans_of_row(trials->pool, trials->recording, row, &plan));
    if (plan.outlook.speedup > hopeless && !row->too_large &&
        plans_check_memory(trials->spec, trials->recording, &plan, &unheard) == STATUS_OK)
        trials_add(trials, &plan);
    return STATUS_OK;
}

/* The best few that promise a gain, and the simulator's own way of dealing LPs out. */
static Status add_finalists(Trials *trials, uint32_t most, Diag *diag)
{
    ScaleSummary summary;
    uint32_t *order;
    double *speedup;
    TRY(plans_sweep(trials->pool, trials->spec, trials->recording, "best,metis", most, false, diag,
                    &summary));
    NEW(trials->pool, speedup, summary.count);
    for (size_t i = 0; i < summary.count; i++)
        speedup[i] = sweep_merit(&summary.first[i]);
    uint32_t count = (uint32_t)lesser(BEST_FEW, (double)summary.count);
    TRY(sort_largest(trials->pool, speedup, (uint32_t)summary.count, count, &order));
    for (uint32_t i = 0; i < count && speedup[order[i]] > greater(1, 0.8 * speedup[*order]); i++)
        TRY(add_row(trials, &summary.first[order[i]]));
    TRY(plans_sweep(trials->pool, trials->spec, trials->recording, "block", most, true, diag,
                    &summary));
    return add_row(trials, summary.first);
}

/* The stretch may be unlike the rest of the run, so what was measured corrects the prediction for
 * the whole. A plan whose gain was not seen is out. */
static Status choose(const Capacity *capacity, TuneResult *result)
{
    const Trials *trials = result->trials;
    double best = SWEEP_WORTHWHILE;
    for (const Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++) {
        if (trial->for_costs || trial->timed_out || !(trial->speedup >= SWEEP_WORTHWHILE))
            continue;
        ScaleRow row = sweep_lone_row(trial->plan.protocol);
        row.mapping = trial->plan.mapping;
        row.used = row.mapping.processors;
        row.outlook.speedup =
            trial->plan.outlook.speedup * trial->speedup / trial->predicted.speedup;
        TRY(capacity_rate(capacity, &row));
        if (sweep_merit(&row) >= best) {
            result->chosen = trial;
            best = sweep_merit(&row);
        }
    }
    return STATUS_OK;
}

/* Under each protocol, the best plan on two processors and one that cuts many links. */
static Status begin_trials(Pool *pool, const ModelSpec *spec, Recording *recording, Diag *diag,
                           Trials **trials)
{
    for (size_t i = 0; !*trials || i < spec->scale.protocols.count; i++) {
        ModelSpec first = *spec;
        ModelPlan plan;
        first.ranks = 2;
        first.scale.deployment.map.memory = 0; /* the costs are needed whatever fits */
        first.scale.protocols = (Protocols){{spec->scale.protocols.item[i]}, 1};
        first.scale.deployment.map.partition.text = "best";
        TRY(plans_choose(pool, &first, recording, true, diag, &plan));
        if (!*trials)
            TRY(trials_open(pool, spec, recording, plan.outlook.speedup, diag, trials));
        trials_add(*trials, &plan);
        TRY(trials_add_for_costs(*trials, &plan, diag));
    }
    return STATUS_OK;
}

static Status try_plans(Pool *pool, const ModelSpec *spec, const Capacity *capacity,
                        Recording *recording, Diag *diag, TuneResult *result)
{
    uint32_t most = spec->ranks ? spec->ranks : (uint32_t)greater(plans_cores(spec), 2);
    Trials *trials = NULL;
    TRY(begin_trials(pool, spec, recording, diag, &trials));
    TRY(trials_judge(trials, diag));
    TRY(trials_run(trials, for_costs, diag));
    TRY(trial_costs_measure(trials, diag));
    TRY(add_finalists(trials, most, diag));
    TRY(trials_judge(trials, diag));
    TRY(trials_run(trials, for_choice, diag));
    TRY(trial_costs_measure(trials, diag));
    TRY(trials_judge(trials, diag));
    result->trials = trials;
    return choose(capacity, result);
}

/* The final sweep is then under the protocol and the tuning that were chosen. */
static Status try_layouts(Pool *pool, const ModelSpec *spec, const Capacity *capacity,
                          Recording *recording, Diag *diag, TuneResult *result, ScaleSpec *scale)
{
    uint32_t most = spec->ranks ? spec->ranks : (uint32_t)greater(plans_cores(spec), 2);
    Trials *trials;
    TRY(layout_trials_run(pool, spec, recording, most, diag, &trials));
    result->trials = trials;
    TRY(choose(capacity, result));
    if (result->chosen) {
        scale->protocols = (Protocols){{result->chosen->plan.protocol}, 1};
        scale->deployment.map.costs.warp = result->chosen->plan.tuning->warp;
    }
    return layout_trials_compare(trials, most, diag, &result->custom);
}

/* Unless nodes are named, replications share this machine's cores and its free memory. */
static Status open_capacity(ModelSpec *model, const Recording *recording, Diag *diag,
                            Capacity *capacity)
{
    MapSpec *map = &model->scale.deployment.map;
    model->scale.machine = model->ranks ? model->ranks : machine_cores();
    if (map->runs > 0 && !map->nodes && !(map->memory > 0))
        TRY(machine_memory(&map->memory));
    TRY(capacity_open(map, recording, protocol_table, model->scale.machine, capacity));
    if (!capacity->alone.too_large)
        return STATUS_OK;
    return FAIL_INPUT(
        diag,
        "trials need a sequential run, which takes %s of memory, and there is %s; raise --memory, "
        "or ask 'ephold-predict scale %s' what would fit on several nodes",
        number_bytes(capacity->alone.peak_bytes_per_node).text, number_bytes(map->memory).text,
        model->directory);
}

Status tune_study(Pool *pool, const TuneSpec *spec, Diag *diag, TuneResult *result)
{
    ModelSpec *model;
    Recording *recording;
    Mapping tied;
    ModelPlan plan = {.mapping.processors = 1};
    *result = (TuneResult){0};
    TRY(record(pool, &spec->record, diag, result));
    TRY(plans_load(pool, &spec->model, diag, &recording));
    TRY(mapping_by_ties(&recording->scenario, &tied));
    NEW(pool, model, 1);
    *model = spec->model;
    if (!model->scale.protocols.count)
        model->scale.protocols = result->threads_only
                                     ? (Protocols){{protocol_named("yawns-threads")}, 1}
                                     : simulator_usual_protocols(deployment_simulator(
                                           &model->scale.deployment.map, recording));
    Capacity capacity;
    TRY(open_capacity(model, recording, diag, &capacity));
    ScaleSpec scale = model->scale;
    bool placing = layout_simulator(&model->scale.deployment.map, recording);
    if (!result->sequential_only && (tied.processors > 1 || placing)) {
        TRY(placing ? try_layouts(pool, &spec->model, &capacity, recording, diag, result, &scale)
                    : try_plans(pool, model, &capacity, recording, diag, result));
        plan.protocol = result->trials->trial->plan.protocol;
        NEW(pool, plan.mapping.processor, recording->scenario.lps);
        plan = result->chosen ? result->chosen->plan : plan;
        plan.mapping.name = "tuned";
        scale.given = result->chosen ? &plan.mapping : NULL;
        scale.advises = plan.protocol;
        TRY(plans_store(model, recording, &plan, diag));
    }
    scale.trace.paths = &spec->model.directory;
    scale.recording = recording;
    TRY(scale_study(pool, &scale, NULL, diag, &result->scale));
    TRY(scale_again(pool, &scale, diag, &result->scale));
    if (result->trials)
        return trials_close(result->trials, diag, &result->outputs);
    return trial_outputs_close(pool, spec->model.directory, diag, &result->outputs);
}
