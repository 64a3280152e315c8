/* From --processors, --partition and the LP table to one mapping. */
#include "study/input/deployment.h"

#include "io/path.h"
#include "partition/start.h"
#include "plan/planner.h"
#include "plan/predicted.h"
#include "plan/replayed.h"
#include "scenario/constraints.h"
#include "scenario/mapping.h"
#include "timing/yawns_replay.h"

/* Until it is measured, a network is taken to be so many times as dear as shared memory. */
static const double usual_node_ratio = 3;

Status deployment_read_partition(Scenario *scenario, const Setting *setting, const char *name,
                                 Diag *diag, Mapping *mapping)
{
    const char *path;
    TRY(path_resolve(scenario->pool, setting->directory, name, &path));
    if (!path_exists(path))
        return FAIL_INPUT(diag,
                          "%s: '%.200s' is neither a partition nor a file; use block, round-robin, "
                          "metis, louvain, best, or a file's path",
                          setting->origin, name);
    TRY(mapping_read(scenario, path, diag, mapping));
    return mapping_check_ties(scenario, mapping, path, diag);
}

const Simulator *deployment_simulator(const MapSpec *spec, const Recording *recording)
{
    if (spec->simulator || !recording || !recording->manifest)
        return spec->simulator;
    return simulator_named(recording->manifest->simulator);
}

Between deployment_between(const Protocol *protocol)
{
    return protocol && protocol->threaded ? BETWEEN_THREADS : BETWEEN_RANKS;
}

static void adopt_costs(const MeasuredLevel *level, Assumed assumed, Costs *costs)
{
    if (!(level->window > 0))
        return;
    costs->message = assumed.message ? level->message : costs->message;
    costs->window = assumed.window ? level->window : costs->window;
    costs->inflation = level->inflation;
}

static void adopt_warp(const Simulator *simulator, Assumed assumed, Costs *costs)
{
    if (!simulator->warp.rules.batch)
        return;
    costs->warp = costs->warp.batch ? costs->warp : simulator->warp.rules;
    costs->state = assumed.state ? simulator->warp.state : costs->state;
    costs->rollback = assumed.rollback ? simulator->warp.rollback : costs->rollback;
    costs->gvt = assumed.window && isnan(costs->gvt) ? simulator->warp.gvt : costs->gvt;
}

/* What lies between nodes is always ranks. */
static void adopt_node_costs(const MapSpec *spec, const Recording *recording,
                             const Protocol *protocol, Costs *costs)
{
    const MeasuredLevel *level = recording ? &recording->measured.level[BETWEEN_NODES] : NULL;
    bool measured = level && level->window > 0;
    Costs ranks = deployment_between(protocol) == BETWEEN_RANKS
                      ? *costs
                      : deployment_costs(spec, recording, NULL);
    if (measured && !(recording->measured.level[deployment_between(protocol)].window > 0))
        costs->inflation = level->inflation; /* every trial had one processor on a node */
    if (spec->assumed.node_message)
        costs->node.message = measured ? level->message : usual_node_ratio * ranks.message;
    if (spec->assumed.node_window)
        costs->node.window = measured ? level->window : usual_node_ratio * ranks.window;
}

Costs deployment_costs(const MapSpec *spec, const Recording *recording, const Protocol *protocol)
{
    const Simulator *simulator = deployment_simulator(spec, recording);
    Between between = deployment_between(protocol);
    Costs costs = spec->costs;
    if (recording && recording->mean_cost > 0 && spec->assumed.event)
        costs.event = recording_event_cost(recording);
    if (simulator) {
        costs.rules = simulator->rules;
        adopt_warp(simulator, spec->assumed, &costs);
        adopt_costs(&simulator->costs.level[between], spec->assumed, &costs);
    }
    if (recording)
        adopt_costs(&recording->measured.level[between], spec->assumed, &costs);
    adopt_node_costs(spec, recording, protocol, &costs);
    if (recording && recording->manifest) {
        const LoadProfile *profile = &recording->sampling->profile;
        costs.shared = recording->manifest->shared_seconds / profile->total[profile->bins];
    }
    return costs;
}

Costs deployment_scenario_costs(const MapSpec *spec, const Scenario *scenario,
                                const Recording *recording)
{
    Costs costs = deployment_costs(spec, recording, NULL);
    if (scenario->profile && scenario->profile->mean_cost > 0 && spec->assumed.event)
        costs.event = scenario->profile->mean_cost;
    return costs;
}

Status deployment_check_room(const MapSpec *spec, uint32_t processors, Diag *diag)
{
    if (!spec->nodes || processors < 2 || cost_nodes(&spec->costs, processors) <= spec->nodes)
        return STATUS_OK;
    return FAIL_INPUT(
        diag, "%u processors do not fit on %u node%s of %u core%s; raise --nodes or --cores",
        processors, spec->nodes, plural(spec->nodes), spec->costs.node.cores,
        plural(spec->costs.node.cores));
}

Status deployment_prepare_replays(Pool *pool, const MapSpec *spec, Recording *recording)
{
    Costs costs = deployment_costs(spec, recording, NULL);
    return yawns_replay_is_needed(recording, &costs) ? recording_list_messages(pool, recording)
                                                     : STATUS_OK;
}

static Status plan_mapping(Pool *pool, const MapSpec *spec, Partition partition, Diag *diag,
                           Deployment *deployment, Mapping *mapping)
{
    SCRATCH(scratch);
    const Scenario *scenario = &deployment->scenario;
    Prediction *prediction = NULL;
    Planner planner;
    if (start_needs_demand(partition) && !deployment->recording) {
        NEW(pool, prediction, 1);
        TRY(predict_loads(pool, scenario, &(PredictSpec){.solver = SOLVER_DIRECT},
                          deployment->steady, diag, prediction));
        deployment->steady = &prediction->steady;
    }
    Costs costs = deployment_scenario_costs(spec, scenario, deployment->recording);
    Workload workload = deployment->recording
                            ? replayed_workload(deployment->recording, scenario, costs)
                            : predicted_workload(scenario, prediction, costs);
    TRY(planner_open(&scratch, &workload, diag, &planner));
    return planner_map(pool, &planner, partition, spec->processors, mapping);
}

static Status check_fits(const Mapping *mapping, const char *place, uint32_t processors, Diag *diag)
{
    if (mapping->processors <= processors)
        return STATUS_OK;
    return FAIL_INPUT(diag,
                      "%s: uses processor %u, but --processors is %u and they count from 0; change "
                      "one of the two",
                      place, mapping->processors - 1, processors);
}

/* A table that places only some LPs pins those. One that places all is a partition of its own,
 * which stands unless the options ask for another. */
static Status apply_table(const Scenario *scenario, const MapSpec *spec, Diag *diag,
                          Mapping *mapping)
{
    const Mapping *table = &scenario->mapping;
    bool whole = true;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        whole = whole && table->processor[lp] != NONE;
    mapping->processors = whole ? mapping->processors : mapping_offered(mapping);
    if (whole && (spec->partition.text || table->processors != mapping->processors)) {
        diag_warn(diag,
                  "%s: its processor column is not used, since the options ask for another "
                  "partition",
                  spec->table);
        return STATUS_OK;
    }
    TRY(check_fits(table, spec->table, mapping->processors, diag));
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (table->processor[lp] != NONE)
            mapping->processor[lp] = table->processor[lp];
    mapping->name = whole ? table->name : mapping->name;
    return mapping_check_ties(scenario, mapping, spec->table, diag);
}

static Status choose_mapping(Pool *pool, const MapSpec *spec, Diag *diag, Deployment *deployment,
                             Mapping *mapping)
{
    Scenario *scenario = &deployment->scenario;
    const Setting *setting = &spec->partition;
    Partition partition = setting->text ? partition_named(setting->text) : PARTITION_BLOCK;
    if (partition == PARTITION_FILE) {
        TRY(deployment_read_partition(scenario, setting, setting->text, diag, mapping));
        TRY(check_fits(mapping, setting->text, spec->processors ? spec->processors : NONE, diag));
        mapping->processors = spec->processors ? spec->processors : mapping->processors;
    } else if (spec->processors) {
        if (scenario->mapping.processor && scenario->mapping.processor == scenario->constraints.pin)
            TRY(check_fits(&scenario->mapping, spec->table, spec->processors, diag));
        TRY(plan_mapping(pool, spec, partition, diag, deployment, mapping));
    } else if (setting->text) {
        return FAIL_INPUT(diag, "%s: %s needs a number of processors; add --processors R",
                          setting->origin, setting->text);
    } else if (mapping->processor) {
        TRY(mapping_check_whole(scenario, mapping, spec->table, diag));
        return mapping_check_ties(scenario, mapping, spec->table, diag);
    } else {
        return mapping_by_ties(scenario, mapping);
    }
    return scenario->mapping.processor ? apply_table(scenario, spec, diag, mapping) : STATUS_OK;
}

Status deployment_map(Pool *pool, const MapSpec *spec, Diag *diag, Deployment *deployment)
{
    Mapping mapping = deployment->scenario.mapping;
    TRY(choose_mapping(pool, spec, diag, deployment, &mapping));
    TRY(constraints_check(&deployment->scenario, &mapping,
                          spec->partition.text ? spec->partition.text : spec->table, diag));
    if (spec->processors)
        TRY(deployment_check_room(spec, mapping.processors, diag));
    scenario_map(&deployment->scenario, &mapping);
    if (!spec->save.text)
        return STATUS_OK;
    if (!mapping.processor)
        return FAIL_INPUT(diag, "%s: there is no partition to save; add --processors R",
                          spec->save.origin);
    return export_partition(&deployment->scenario, &mapping, spec->save_format, spec->save.text,
                            diag);
}

Status deployment_load(Pool *pool, const DeploymentSpec *spec, Diag *diag, Deployment *deployment)
{
    *deployment = (Deployment){0};
    TRY(input_load(pool, &spec->input, diag, &deployment->scenario, &deployment->steady));
    return deployment_map(pool, &spec->map, diag, deployment);
}

Status deployment_predict(Pool *pool, const Deployment *deployment, const PredictSpec *spec,
                          Diag *diag, Prediction *prediction)
{
    if (spec->model == MODEL_HUBLEAF)
        return FAIL_INPUT(
            diag, "--model hubleaf is for verify; use the hubleaf command for the closed form");
    return predict(pool, &deployment->scenario, spec, deployment->steady, diag, prediction);
}
