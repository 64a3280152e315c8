/* Every plan comes of a sweep, so that it is the one that scale shows. */
#include "study/model/plans.h"

#include "formats/json_record.h"
#include "io/directory.h"
#include "io/path.h"
#include "partition/partition.h"
#include "plan/sweep_protocols.h"
#include "simulators/host/machine.h"
#include "simulators/host/plan_file.h"
#include "simulators/host/rank_files.h"
#include "study/model/layout.h"
#include "study/parts/resources.h"
#include "study/record.h"

#include <string.h>

#define TUNED_MAPPING "plan.csv"
#define TUNED_FACTS "plan.json"

enum { MOST_COUNTS = 33 };

Status plans_load(Pool *pool, const ModelSpec *spec, Diag *diag, Recording **recording)
{
    ScaleSpec scale = spec->scale;
    const char **path;
    if (!path_is_directory(spec->directory))
        return FAIL_INPUT(diag,
                          "%s: is no directory; name a recording, or make one with 'ephold-predict "
                          "record -- COMMAND'",
                          spec->directory);
    NEW(pool, path, 1);
    *path = spec->directory;
    scale.trace.paths = path;
    scale.trace.path_count = 1;
    return scale_load_recording(pool, &scale, diag, recording);
}

uint32_t plans_cores(const ModelSpec *spec)
{
    const MapSpec *map = &spec->scale.deployment.map;
    return map->nodes ? map->nodes * map->costs.node.cores : machine_cores();
}

NodeSpan plans_span(const ModelSpec *spec, const ModelPlan *plan)
{
    return allocation_span(plan->mapping.processors, spec->scale.deployment.map.costs.node.cores);
}

static ScaleSpec rows_spec(const ModelSpec *spec, const Recording *recording)
{
    ScaleSpec scale = spec->scale;
    scale.trace.paths = &spec->directory;
    scale.recording = recording;
    scale.keeps_mappings = true;
    return scale;
}

Status plans_sweep(Pool *pool, const ModelSpec *spec, const Recording *recording,
                   const char *partitions, uint32_t most, bool exactly, Diag *diag,
                   ScaleSummary *summary)
{
    double counts[MOST_COUNTS];
    ScaleSpec scale = rows_spec(spec, recording);
    ScaleResult result;
    scale.deployment.map.partition.text = partitions;
    scale.processors.count = 0;
    do
        counts[MOST_COUNTS - ++scale.processors.count] = most;
    while (!exactly && (most = cost_fewer(&scale.deployment.map.costs, most)) > 1);
    scale.processors.value = counts + MOST_COUNTS - scale.processors.count;
    TRY(scale_study(pool, &scale, NULL, diag, &result));
    *summary = *result.summaries;
    return STATUS_OK;
}

Status plans_of_row(Pool *pool, const Recording *recording, const ScaleRow *row, ModelPlan *plan)
{
    uint32_t lps = recording->scenario.lps;
    *plan = (ModelPlan){.mapping = {.processors = row->mapping.processors, .name = row->partition},
                        .protocol = row->protocol,
                        .outlook = row->outlook};
    NEW(pool, plan->mapping.processor, lps);
    memcpy(plan->mapping.processor, row->mapping.processor, lps * sizeof *row->mapping.processor);
    return partition_compact(lps, &plan->mapping.processors, plan->mapping.processor);
}

Status plans_rate(const ModelSpec *spec, const Recording *recording, const Scenario *known,
                  const ModelPlan *plan, Diag *diag, Outlook *outlook)
{
    SCRATCH(scratch);
    ScaleSpec scale = rows_spec(spec, recording);
    ScaleResult result;
    Mapping mapping = plan->mapping;
    mapping.name = "given"; /* one called best would fall back on one processor */
    NEW(&scratch, mapping.processor, recording->scenario.lps);
    for (uint32_t lp = 0; lp < recording->scenario.lps; lp++) {
        uint32_t same = names_find(&known->network.names, scenario_name(&recording->scenario, lp));
        if (same == NONE)
            return FAIL_INPUT(
                diag,
                "the model no longer matches the recording: it has an LP %.200s, which was "
                "not recorded; record it again",
                scenario_name(&recording->scenario, lp));
        mapping.processor[lp] = plan->mapping.processor[same];
    }
    scale.given = &mapping;
    scale.only_given = true;
    scale.deployment.map.costs.warp = plan->tuning ? plan->tuning->warp : (WarpRules){0};
    scale.protocols = (Protocols){{plan->protocol}, 1};
    TRY(scale_study(&scratch, &scale, NULL, diag, &result));
    *outlook = result.summaries->first->outlook;
    outlook->figures.lp_events = NULL;
    return STATUS_OK;
}

Status plans_store(const ModelSpec *spec, const Recording *recording, const ModelPlan *plan,
                   Diag *diag)
{
    const MapSpec *map = &spec->scale.deployment.map;
    SCRATCH(scratch);
    const char *path;
    Output *output;
    TRY(path_resolve(&scratch, recording->directory, TUNED_MAPPING, &path));
    TRY(export_partition(&recording->scenario, &plan->mapping, EXPORT_CSV, path, diag));
    TRY(path_resolve(&scratch, recording->directory, TUNED_FACTS, &path));
    TRY(output_open(&scratch, path, diag, &output));
    fprintf(output->file, "{\"format\": 1, \"sync\": \"%s\"", plan->protocol->name);
    if (plan->tuning)
        fprintf(output->file, ", \"options\": \"%s\"", plan->tuning->options);
    if (map->nodes > 1)
        fprintf(output->file, ", \"nodes\": %u, \"cores\": %u", map->nodes, map->costs.node.cores);
    fputs("}\n", output->file);
    return output_commit(output);
}

typedef struct {
    const char *sync, *options;
    double nodes, cores; /* 0 for one machine */
} TunedFacts;

static bool suits_nodes(const ModelSpec *spec, const TunedFacts *facts, uint32_t processors)
{
    const MapSpec *map = &spec->scale.deployment.map;
    if (map->nodes && processors > plans_cores(spec))
        return false;
    if (map->nodes < 2 && facts->nodes < 2)
        return true;
    return facts->cores == map->costs.node.cores && (spec->ranks || facts->nodes == map->nodes);
}

/* plan->protocol is NULL if tune has left no plan for such nodes. */
static Status read_tuned(Pool *pool, const ModelSpec *spec, Recording *recording, Diag *diag,
                         ModelPlan *plan)
{
    static const JsonMember members[] = {{"sync", MEMBER_TEXT, offsetof(TunedFacts, sync)},
                                         {"options", MEMBER_TEXT, offsetof(TunedFacts, options)},
                                         {"nodes", MEMBER_NUMBER, offsetof(TunedFacts, nodes)},
                                         {"cores", MEMBER_NUMBER, offsetof(TunedFacts, cores)},
                                         {0}};
    const Simulator *placing = layout_simulator(&spec->scale.deployment.map, recording);
    Scenario seen = recording->scenario;
    const char *path;
    TunedFacts facts = {.sync = ""};
    *plan = (ModelPlan){0};
    TRY(path_resolve(pool, recording->directory, TUNED_FACTS, &path));
    if (!path_exists(path))
        return STATUS_OK;
    TRY(json_record_read(pool, path, members, diag, &facts));
    plan->protocol =
        spec->scale.protocols.count ? spec->scale.protocols.item[0] : protocol_named(facts.sync);
    if (!plan->protocol)
        return FAIL_INPUT(diag, "%s: names no protocol that we know; tune again", path);
    if (placing && plan->protocol == protocol_named(facts.sync))
        plan->tuning = layout_tuning(placing, plan->protocol, facts.options);
    if (plan->protocol->optimistic)
        TRY(sweep_loosen_ties(pool, &recording->scenario, &seen));
    TRY(deployment_read_partition(&seen,
                                  &(Setting){.origin = path, .directory = recording->directory},
                                  TUNED_MAPPING, diag, &plan->mapping));
    TRY(partition_compact(recording->scenario.lps, &plan->mapping.processors,
                          plan->mapping.processor));
    plan->mapping.name = "tuned";
    if (!suits_nodes(spec, &facts, plan->mapping.processors)) {
        if (!spec->ranks)
            diag_warn(diag,
                      "%s: tune's plan is for other nodes, so a new one is made; give the --nodes "
                      "and --cores that it had, or tune again",
                      path);
        *plan = (ModelPlan){0};
        return STATUS_OK;
    }
    return plans_rate(spec, recording, &recording->scenario, plan, diag, &plan->outlook);
}

/* What would be best if messages and barriers were free. */
static Status force_parallel(Pool *pool, const ModelSpec *spec, const Recording *recording,
                             uint32_t ranks, Diag *diag, ModelPlan *plan)
{
    ModelSpec cheap = *spec;
    ScaleSummary summary;
    MapSpec *map = &cheap.scale.deployment.map;
    map->assumed = (Assumed){0};
    map->costs.event = 1;
    TRY(plans_sweep(pool, &cheap, recording, "best,block", ranks, true, diag, &summary));
    TRY(plans_of_row(pool, recording, &summary.first[summary.first->used < 2], plan));
    if (plan->mapping.processors < 2)
        return FAIL_INPUT(diag,
                          "%s: links that cannot be cut join all of its LPs, so no parallel run is "
                          "possible; 'ephold-predict scale %s' says more",
                          spec->directory, spec->directory);
    return plans_rate(spec, recording, &recording->scenario, plan, diag, &plan->outlook);
}

static Status choose(Pool *pool, const ModelSpec *spec, Recording *recording, bool parallel,
                     Diag *diag, ModelPlan *plan)
{
    const char *partition = spec->scale.deployment.map.partition.text;
    uint32_t most =
        spec->ranks ? spec->ranks : (uint32_t)greater(plans_cores(spec), parallel ? 2 : 1);
    const char *usual = layout_simulator(&spec->scale.deployment.map, recording) ? "block" : "best";
    ScaleSummary summary;
    TRY(names_index(pool, &recording->scenario.network.names));
    if (spec->scale.protocols.count > 1 || (partition && strchr(partition, ',')))
        return FAIL_INPUT(
            diag, "a run takes one partition and one protocol; compare several with tune or scale");
    if (!partition) {
        TRY(read_tuned(pool, spec, recording, diag, plan));
        uint32_t tuned = plan->mapping.processors;
        if (plan->protocol && (spec->ranks ? tuned == spec->ranks : tuned > 1 || !parallel))
            return STATUS_OK;
    }
    TRY(plans_sweep(pool, spec, recording, partition ? partition : usual, most,
                    spec->ranks || partition, diag, &summary));
    bool asked = spec->ranks || partition;
    TRY(plans_of_row(pool, recording,
                     summary.recommended && !asked ? summary.recommended : summary.peak, plan));
    if (!asked && !parallel && !summary.recommended)
        plan->mapping.processors = 1;
    if (plan->mapping.processors < 2 && (parallel || spec->ranks > 1))
        return force_parallel(pool, spec, recording, most, diag, plan);
    if (spec->ranks && plan->mapping.processors > spec->ranks)
        return FAIL_INPUT(diag, "%s: uses %u processors, but --np is %u; leave --np out", partition,
                          plan->mapping.processors, spec->ranks);
    if (spec->ranks > plan->mapping.processors)
        diag_warn(diag, "the partition %s uses only %u of the %u ranks", plan->mapping.name,
                  plan->mapping.processors, spec->ranks);
    return STATUS_OK;
}

Status plans_adopt_layout(Pool *pool, const ModelSpec *spec, const Recording *recording, Diag *diag,
                          ModelPlan *plan)
{
    SCRATCH(scratch);
    const Simulator *simulator = layout_simulator(&spec->scale.deployment.map, recording);
    SessionSpec like;
    Layout layout;
    plan->tuning = plan->tuning ? plan->tuning : layout_tuning(simulator, plan->protocol, NULL);
    if (!plan->tuning)
        return FAIL_INPUT(diag, "%s cannot run %s; leave out --sync", simulator->title,
                          plan->protocol->title);
    ModelSpec anywhere = *spec; /* the layout is the same on whatever nodes we have now */
    anywhere.scale.deployment.map.costs.node.cores = 0;
    /* Until the model has told its own mapping, blocks stand in for it in the check of memory. */
    NEW(pool, plan->mapping.processor, recording->scenario.lps);
    partition_block(recording->scenario.lps, plan->mapping.processors, plan->mapping.processor);
    TRY(plans_session(&scratch, &anywhere, recording, plan, false, diag, &like));
    TRY(layout_find(pool, like, recording, diag, &layout, &plan->mapping));
    plan->sizing = layout.sizing;
    plan->unrecorded = layout.lps - recording->scenario.lps;
    return plans_rate(spec, recording, &recording->scenario, plan, diag, &plan->outlook);
}

static Status check_fit(const ModelSpec *spec, const Recording *recording, const ModelPlan *plan,
                        double bytes, const char *source, Diag *diag)
{
    const MapSpec *map = &spec->scale.deployment.map;
    uint32_t processors = plan->mapping.processors;
    Resources needed;
    TRY(resources_estimate(recording, deployment_simulator(map, recording), plan->protocol,
                           &plan->mapping, map->costs.node.cores, 1, &needed));
    if (!(bytes > 0 && needed.peak_bytes_per_node > bytes))
        return STATUS_OK;
    return FAIL_INPUT(diag, "%u %s%s would take about %s of memory on a node, and %s %s; lower %s",
                      processors, protocol_processor(plan->protocol), plural(processors),
                      number_bytes(needed.peak_bytes_per_node).text, number_bytes(bytes).text,
                      source, map->nodes > 1 ? "--cores" : "--np");
}

Status plans_choose(Pool *pool, const ModelSpec *spec, Recording *recording, bool parallel,
                    Diag *diag, ModelPlan *plan)
{
    const Simulator *placing = layout_simulator(&spec->scale.deployment.map, recording);
    if (placing && spec->scale.deployment.map.partition.text)
        return FAIL_INPUT(diag,
                          "--partition: a model of %s places its own LPs; leave it out, or ask "
                          "scale what another mapping would give",
                          placing->title);
    TRY(choose(pool, spec, recording, parallel, diag, plan));
    if (placing && plan->mapping.processors > 1) {
        plan->mapping.processors = spec->ranks ? spec->ranks : plan->mapping.processors;
        TRY(plans_adopt_layout(pool, spec, recording, diag, plan));
    }
    return check_fit(spec, recording, plan, spec->scale.deployment.map.memory,
                     "is what --memory allows", diag);
}

Status plans_check_memory(const ModelSpec *spec, const Recording *recording, const ModelPlan *plan,
                          Diag *diag)
{
    double available;
    TRY(machine_memory(&available));
    return check_fit(spec, recording, plan, available, "is free", diag);
}

Status plans_session(Pool *pool, const ModelSpec *spec, const Recording *recording,
                     const ModelPlan *plan, bool printed, Diag *diag, SessionSpec *session)
{
    Task *task = &session->task;
    *session =
        (SessionSpec){.command = spec->command,
                      .simulator = deployment_simulator(&spec->scale.deployment.map, recording),
                      .task = {.kind = plan ? TASK_PARALLEL : TASK_SEQUENTIAL, .printed = printed}};
    task->span = plan ? plans_span(spec, plan) : (NodeSpan){0};
    if (!printed)
        TRY(allocation_check(task->span, diag));
    bool shared = task->span.elsewhere && !printed; /* TMPDIR is mostly a node's own */
    TRY(directory_temporary(pool, shared ? spec->directory : NULL, diag, &task->work));
    TRY(record_set_end(pool, spec->end, &task->settings));
    if (!plan)
        return STATUS_OK;
    task->scenario = &recording->scenario;
    task->mapping = &plan->mapping;
    task->protocol = plan->protocol;
    task->tuning = plan->tuning;
    task->sizing = plan->sizing;
    if (!printed)
        TRY(plans_check_memory(spec, recording, plan, diag));
    if (plan->tuning)
        return STATUS_OK;
    TRY(word_list_set(pool, &task->settings, "EPHOLD_RANK_FILES=%s/%s",
                      printed ? "/dev" : task->work, printed ? "null" : RANK_FILES_LIST));
    return plan_file_write(pool, printed ? spec->directory : task->work, diag, task);
}
