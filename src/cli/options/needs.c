/* Finding the needs that a request leaves unmet. */
#include "cli/options/needs.h"

#include "cli/options/table.h"
#include "graph/generate.h"
#include "io/text.h"
#include "scenario/mapping.h"
#include "simulators/simulator.h"

/* An option that lacks several gets the first reason. */
static const struct {
    Need need;
    const char *reason;
} reasons[] = {
    {NEEDS_MODEL, "a trace brings its own events; leave it out"},
    {NEEDS_GRAPH, "there is no graph; name one"},
    {NEEDS_GRAPH_FILE, "no graph is read from a file; leave it out"},
    {NEEDS_INPUT_FILE, "no graph is read from a file; leave it out"},
    {NEEDS_MOVES, "lvt moves no events between LPs; leave it out"},
    {NEEDS_RECURRENCE, "the steady state is solved for, not iterated; pass --solver iterate"},
    {NEEDS_TERMS, "the refined model's fixed point does not depend on it; pass --solver iterate"},
    {NEEDS_BONNET, "it belongs to Bonnet's model; add --model bonnet"},
    {NEEDS_POWER_LAW, "it describes a power law; add --model hubleaf"},
    {NEEDS_LPS, "this report lists no LPs; use the predict command"},
    {NEEDS_PARTITION, "the closed form has no partition; leave out --model hubleaf"},
    {NEEDS_OWNERS, "shared threads have no partition; list another protocol under --sync"},
    {NEEDS_RUN, "no scenario was run; add --verify"},
    {NEEDS_MEASUREMENT, "no scenario was run or has a log; add --verify"},
    {NEEDS_END, "the steady state has no start; add --end"},
    {NEEDS_JOB, "nothing runs on MPI without --calibrate in scale, or --verify in batch; for the "
                "processors that are modelled, pass --processors"},
    {NEEDS_NO_LOGS, "the logs that are listed take its place; list it with them"},
    {NEEDS_CMB, "it belongs to CMB between LPs; add --sync cmb"},
    {NEEDS_TIMEWARP, "it belongs to Time Warp; add --sync timewarp"},
    {NEEDS_THREADS, "it belongs to shared threads; add --sync threads"},
    {NEEDS_REBALANCING, "no LP moves; add --rebalance T"},
    {NEEDS_NODES, "all is on one node; add --nodes N --cores C"},
    {NEEDS_CHANCE, "nothing here is drawn by it; leave it out"},
    {NEEDS_NO_CALIBRATION, "--calibrate measures that cost; leave out one of the two"},
    {NEEDS_PLANNER, "here it would only guide --partition best; for a speed-up, use scale"},
    {NEEDS_PLANNER_OR_RUN, "here it would only guide --partition best; for a speed-up, use scale"},
    {NEEDS_SPEEDUP, "no speed-up is predicted; add --processors R, under the refined model"},
    {NEEDS_OPTIMISTIC_RULE, "it belongs to the optimistic rule; add --rule optimistic"},
};

/* A scenario's keys serve every command, so they lack only what no command would bring. */
static const unsigned of_any_command = NEEDS_GRAPH_FILE | NEEDS_INPUT_FILE | NEEDS_BONNET |
                                       NEEDS_CMB | NEEDS_TIMEWARP | NEEDS_THREADS | NEEDS_NODES |
                                       NEEDS_NO_CALIBRATION | NEEDS_OPTIMISTIC_RULE;

static unsigned unless(bool met, unsigned needs)
{
    return met ? 0 : needs;
}

static bool chooses_best(const Options *options)
{
    return options->partition.text && partition_named(options->partition.text) == PARTITION_BEST;
}

static unsigned unmet_by_input(const Request *request)
{
    const Options *options = &request->options;
    bool traced = request->is_trace || request->command == FOR_TRACE;
    bool graph_file =
        traced ? options->topology.text != NULL : request->text || options->graph.text;
    bool graph = graph_file || options->generate.text || request->command == FOR_GENERATE;
    bool listed_logs = request->operands > (request->input != NULL);
    return unless(!request->is_trace, NEEDS_MODEL) | unless(graph, NEEDS_GRAPH) |
           unless(graph_file, NEEDS_GRAPH_FILE) | unless(graph_file || traced, NEEDS_INPUT_FILE) |
           unless(request->command != FOR_COMPARE || !listed_logs, NEEDS_NO_LOGS);
}

/* By default the recurrence is followed only for the start-up, which predict and plots show. */
static bool iterates(const Request *request)
{
    const Options *options = &request->options;
    bool predicts = request->command == FOR_PREDICT;
    if (options->predict.solver == SOLVER_AUTO)
        return predicts || options->html.text || options->predict.max_windows;
    return options->predict.solver == SOLVER_ITERATE || (predicts && options->states.text);
}

static unsigned unmet_by_model(const Request *request)
{
    const Options *options = &request->options;
    CommandBit command = request->command;
    bool bonnet = options->predict.model == MODEL_BONNET;
    bool closed_form = command == FOR_HUBLEAF ||
                       (command == FOR_VERIFY && options->predict.model == MODEL_HUBLEAF);
    bool iterated = iterates(request);
    bool ends = options->end.origin != NULL;
    return unless(bonnet, NEEDS_BONNET) | unless(iterated, NEEDS_RECURRENCE) |
           unless(iterated || bonnet, NEEDS_TERMS) | unless(closed_form, NEEDS_POWER_LAW) |
           unless(!closed_form, NEEDS_PARTITION) |
           unless(!closed_form && !(command & (FOR_SCALE | FOR_LVT)), NEEDS_LPS) |
           unless(ends || request->is_trace || !(command & (FOR_PREDICT | FOR_SCALE)), NEEDS_END) |
           unless(command != FOR_LVT, NEEDS_MOVES) |
           unless(options->lvt.rule == RULE_OPTIMISTIC, NEEDS_OPTIMISTIC_RULE);
}

static bool sweeps(const Options *options, const char *names)
{
    Protocols swept = options->protocols.count || !options->simulator
                          ? options->protocols
                          : simulator_usual_protocols(&simulator_table[options->simulator - 1]);
    for (size_t i = 0; i < swept.count; i++)
        if (words_among(swept.item[i]->name, names))
            return true;
    return false;
}

static unsigned unmet_by_protocol(const Request *request)
{
    const Options *options = &request->options;
    CommandBit command = request->command;
    bool runs = command == FOR_RUN;
    bool priced = chooses_best(options) || !(command & (FOR_RUN | FOR_VERIFY | FOR_COMPARE));
    return unless(runs ? options->run.sync == SYNC_CMB : sweeps(options, "cmb|cmbdemand"),
                  NEEDS_CMB) |
           unless(runs ? options->run.sync == SYNC_TIMEWARP : sweeps(options, "timewarp"),
                  NEEDS_TIMEWARP) |
           unless(sweeps(options, "threads"), NEEDS_THREADS) |
           unless(!sweeps(options, "threads") || options->protocols.count > 1, NEEDS_OWNERS) |
           unless(command != FOR_SCALE || options->calibrate, NEEDS_JOB) |
           unless(command != FOR_SCALE || !options->calibrate, NEEDS_NO_CALIBRATION) |
           unless(options->rebalance.text, NEEDS_REBALANCING) |
           unless(options->nodes > 1, NEEDS_NODES) | unless(priced, NEEDS_PLANNER) |
           unless(priced || command != FOR_COMPARE, NEEDS_PLANNER_OR_RUN);
}

/* A prediction's own sampling has fixed seeds. Runs and partitioners follow the user's. */
static bool draws(const Request *request)
{
    const Options *options = &request->options;
    const char *family = request->command == FOR_GENERATE && request->operands
                             ? request->operand[0]
                             : options->generate.text;
    bool computes = request->command & (FOR_PREDICT | FOR_HUBLEAF | FOR_GENERATE | FOR_COMPARE) ||
                    (request->command == FOR_BATCH && !options->verify);
    return !computes || options->scenario.weights == WEIGHTS_RANDOM || options->processors.text ||
           options->cores || options->partition.text || (family && graph_generate_draws(family));
}

unsigned needs_unmet(const Request *request)
{
    if (request->model)
        return unless(request->command != FOR_RECORD, NEEDS_CHANCE);
    unsigned unmet =
        unmet_by_input(request) | unmet_by_model(request) | unless(draws(request), NEEDS_CHANCE);
    if (request->command == FOR_BATCH)
        return unmet | unless(request->options.verify, NEEDS_JOB);
    return unmet | unmet_by_protocol(request);
}

static const char *reason_for(const Option *option, unsigned unmet)
{
    for (size_t i = 0; i < COUNT_OF(reasons); i++)
        if (reasons[i].need & option->needs & unmet)
            return reasons[i].reason;
    return NULL;
}

void needs_warn_of_keys(const Request *request, Diag *diag)
{
    unsigned unmet = needs_unmet(request) & of_any_command;
    for (const Option *option = option_table; option < option_table + option_count; option++)
        if (request->options.keyed[option - option_table] &&
            (option->commands & request->command) && reason_for(option, unmet))
            diag_warn(diag, "%s: \"%s\" has no effect: %s", request->input, option->name,
                      reason_for(option, unmet));
}

void needs_warn(const Request *request, unsigned unmet, Diag *diag)
{
    if (chooses_best(&request->options))
        unmet &= ~(unsigned)NEEDS_SPEEDUP;
    unmet |= request->command == FOR_BATCH ? 0 : needs_unmet(request);
    for (const Option *option = option_table; option < option_table + option_count; option++)
        if (option_was_typed(&request->options, option) && reason_for(option, unmet))
            diag_warn(diag, "--%s has no effect: %s", option->name, reason_for(option, unmet));
    needs_warn_of_keys(request, diag);
}
