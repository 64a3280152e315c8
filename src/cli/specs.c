/* Which option goes where in a spec. */
#include "cli/specs.h"

#include "cli/options/number_list.h"
#include "cli/options/table.h"
#include "scenario/mapping.h"

#include <math.h>

/* What a modelled event costs unless the user says; a run then spins for nothing. */
static const double usual_event_cost = 10e-6;

/* What was asked for that knows only one lookahead, or NULL. */
static const char *undelayed_by(const Request *request)
{
    const Options *options = &request->options;
    const PredictSpec *predict = &options->predict;
    if (request->command & (FOR_HUBLEAF | FOR_LVT))
        return request->command == FOR_LVT ? "lvt" : "hubleaf";
    if (request->command == FOR_RUN)
        return NULL;
    if (predict->model != MODEL_REFINED)
        return predict->model == MODEL_BONNET ? "--model bonnet" : "--model hubleaf";
    if (predict->solver == SOLVER_ITERATE)
        return "--solver iterate";
    if (predict->max_windows)
        return "--max-windows";
    return options->states.text && request->command == FOR_PREDICT ? "--states" : NULL;
}

void specs_input(const Request *request, InputSpec *spec)
{
    const Options *options = &request->options;
    *spec = (InputSpec){.text = request->text,
                        .graph = options->graph,
                        .generate = options->generate,
                        .scenario_file = request->input,
                        .scenario = options->scenario};
    ReadSpec *read = &spec->scenario.read;
    read->directed = options->direction == DIRECTION_DIRECTED;
    read->undirected = options->direction == DIRECTION_UNDIRECTED;
    read->weight_column = options->weight_column.text;
    read->delay_column = options->delay_column.text;
    read->ignore_delays = options->lookahead.text != NULL;
    spec->scenario.undelayed_by = undelayed_by(request);
    spec->scenario.lookahead_assumed =
        !options->lookahead.text && !(request->command & (FOR_TRACE | FOR_LVT));
}

const Simulator *specs_simulator(const Options *options)
{
    return options->simulator ? &simulator_table[options->simulator - 1] : NULL;
}

static bool is_assumed(const Options *options, const char *name, double cost, double usual)
{
    return cost == usual && !option_was_typed(options, option_find(name));
}

/* A command for one count takes the whole allocation, unless it is told otherwise. */
static Status set_cluster(const Request *request, Diag *diag, MapSpec *spec)
{
    const Options *options = &request->options;
    if (options->nodes && !options->cores)
        return FAIL_INPUT(diag, "--nodes needs the cores of a node; add --cores C");
    spec->nodes = (uint32_t)(options->nodes ? options->nodes : options->cores > 0);
    spec->memory = options->memory;
    spec->runs = (double)options->runs;
    spec->costs.node.cores = (uint32_t)options->cores;
    if (!spec->processors && (request->command & (FOR_PREDICT | FOR_TRACE)) &&
        (!options->partition.text || partition_named(options->partition.text) != PARTITION_FILE))
        spec->processors = spec->nodes * spec->costs.node.cores;
    return STATUS_OK;
}

Status specs_map(const Request *request, Diag *diag, MapSpec *spec)
{
    const Options *options = &request->options;
    double processors = 0;
    if (!(request->command & (FOR_SCALE | FOR_TUNE)))
        TRY(number_list_single(&options->processors, PROCESSORS_RULE, diag, &processors));
    *spec =
        (MapSpec){.processors = (uint32_t)processors,
                  .partition = options->partition,
                  .save = request->command == FOR_BATCH ? (Setting){0} : options->write_partition,
                  .save_format = options->partition_format,
                  .table = options->scenario.lp_table.text,
                  .costs = options->costs,
                  .simulator = specs_simulator(options)};
    Costs usual = options_default().costs;
    spec->assumed =
        (Assumed){!(spec->costs.event > 0),
                  is_assumed(options, "message-cost", spec->costs.message, usual.message),
                  is_assumed(options, "window-cost", spec->costs.window, usual.window),
                  is_assumed(options, "state-cost", spec->costs.state, usual.state),
                  is_assumed(options, "rollback-cost", spec->costs.rollback, usual.rollback),
                  isnan(spec->costs.node.message),
                  isnan(spec->costs.node.window)};
    spec->costs.event = spec->assumed.event ? usual_event_cost : spec->costs.event;
    return set_cluster(request, diag, spec);
}

Status specs_deployment(const Request *request, Diag *diag, DeploymentSpec *spec)
{
    specs_input(request, &spec->input);
    return specs_map(request, diag, &spec->map);
}

void specs_trace(const Request *request, TraceInputSpec *spec)
{
    const Options *options = &request->options;
    InputSpec input;
    specs_input(request, &input);
    *spec = (TraceInputSpec){
        .paths = request->operand,
        .path_count = request->operands,
        .read = {.columns = options->columns.text,
                 .dialect = options->scenario.read.dialect,
                 .text = request->text},
        .topology = options->topology,
        .lp_table = input.scenario.lp_table,
        .scenario = {.read = input.scenario.read,
                     .grain = input.scenario.grain,
                     .lookahead = options->lookahead.text ? input.scenario.lookahead : 0,
                     .timebase = input.scenario.timebase,
                     .seed = input.scenario.seed},
        .warmup = options->run.warmup};
}

Status specs_run(const Request *request, Diag *diag, RunStudySpec *spec)
{
    const Options *options = &request->options;
    *spec = (RunStudySpec){.run = options->run,
                           .files = {.log = options->log, .trace = options->trace.text},
                           .hub_fraction = options->hub_fraction};
    spec->run.seed = options->scenario.seed;
    spec->run.threads = options->processes ? (uint32_t)options->processes : 1;
    spec->run.event_cost = isnan(options->costs.event) ? 0 : options->costs.event;
    return specs_deployment(request, diag, &spec->deployment);
}

Status specs_verify(const Request *request, Diag *diag, VerifySpec *spec)
{
    const Options *options = &request->options;
    RunStudySpec run;
    /* A scenario's log is a measurement to keep. */
    bool logs = request->command == FOR_VERIFY && option_was_typed(options, option_find("log"));
    TRY(specs_run(request, diag, &run));
    *spec = (VerifySpec){.deployment = run.deployment,
                         .predict = options->predict,
                         .tolerance = options->within / 100,
                         .precision = options->precision / 100,
                         .budget = (double)options->budget,
                         .run = run.run,
                         .files.log = logs ? options->log : (Setting){0}};
    return STATUS_OK;
}

Status specs_laws(Pool *pool, const Request *request, Diag *diag, LawSpec *spec)
{
    const Options *options = &request->options;
    double single = 0;
    *spec = (LawSpec){.lps_origin = options->lps.origin,
                      .hub_fraction = options->hub_fraction,
                      .min_degree = options->min_degree};
    if (request->text || options->graph.text || options->generate.text)
        TRY(number_list_single(&options->lambda, LAMBDA_RULE, diag, &single));
    TRY(number_list_parse(pool, &options->lambda, LAMBDA_RULE, diag, &spec->lambda));
    return number_list_parse(pool, &options->lps, LPS_RULE, diag, &spec->lps);
}
