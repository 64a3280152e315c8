#include "cli/job.h"

#include "base/path.h"
#include "graph/generate.h"

#include <string.h>

static const double usual_event_cost = 10e-6;

void job_start(Job *job, const Arguments *arguments, Engine *engine)
{
    job->arguments = arguments;
    job->engine = engine;
    job->options = options_default();
    job->report.pool = &job->pool;
    job->report.diag = &job->diag;
}

void job_end(Job *job)
{
    pool_free(&job->reading);
    pool_free(&job->pool);
}

static Status check_not_input(Job *job, const Setting *output)
{
    const Options *options = &job->options;
    const Setting *inputs[] = {&options->scenario.lp_table, &options->partition};
    bool same = path_same_file(output->text, job->input) ||
                path_same_file(output->text, options->graph.text);
    for (size_t i = 0; i < job->arguments->operands; i++)
        same = same || path_same_file(output->text, job->arguments->operand[i]);
    for (size_t i = 0; output->text && i < COUNT_OF(inputs); i++) {
        const char *path = NULL;
        if (inputs[i]->text)
            TRY(path_resolve(&job->pool, inputs[i]->directory, inputs[i]->text, &path));
        same = same || path_same_file(output->text, path);
    }
    return same ? FAIL_INPUT(&job->diag,
                             "%s: %s is an input, and would be overwritten; choose another name",
                             output->origin, output->text)
                : STATUS_OK;
}

static Status check_outputs(Job *job)
{
    const Options *options = &job->options;
    const Setting *outputs[] = {&options->states,          &options->html,  &options->output,
                                &options->write_partition, &options->trace, &options->log};
    size_t count = COUNT_OF(outputs) - !(job->arguments->command->bit & (FOR_RUN | FOR_VERIFY));
    for (size_t i = 0; i < count; i++) {
        TRY(check_not_input(job, outputs[i]));
        for (size_t j = 0; j < i && outputs[i]->text; j++)
            if (outputs[j]->text && strcmp(outputs[i]->text, outputs[j]->text) == 0 &&
                strcmp(outputs[i]->text, "/dev/null") != 0)
                return FAIL_INPUT(&job->diag, "%s and %s both name %s; choose two names",
                                  outputs[j]->origin, outputs[i]->origin, outputs[i]->text);
    }
    return STATUS_OK;
}

static Status read_input(Job *job)
{
    Options *options = &job->options;
    TRY(text_open(&job->reading, job->input, &job->diag, &job->text));
    if (!scenario_file_detect(&job->text))
        return STATUS_OK;
    *options = options_default();
    TRY(scenario_file_apply(&job->pool, &job->text, options));
    pool_free(&job->reading);
    job->text = (Text){0};
    if (job->arguments->command->bit == FOR_VERIFY)
        options->log = (Setting){0}; /* that is a measurement to keep */
    return arguments_apply(&job->pool, job->arguments, &job->diag, options);
}

Status job_configure(Job *job, const char *input)
{
    Options *options = &job->options;
    job->input = input;
    TRY(arguments_apply(&job->pool, job->arguments, &job->diag, options));
    if (input)
        TRY(read_input(job));
    options->scenario.read.directed = options->direction == DIRECTION_DIRECTED;
    options->scenario.read.undirected = options->direction == DIRECTION_UNDIRECTED;
    options->scenario.read.weight_column = options->weight_column.text;
    options->plan.seed = options->scenario.seed;
    options->plan.event_cost = isnan(options->costs.event) ? 0 : options->costs.event;
    if (job->arguments->command->bit != FOR_SCALE)
        TRY(option_number(&options->lookahead, LOOKAHEAD_RULE, &job->diag,
                          &options->scenario.lookahead));
    return check_outputs(job);
}

static Status generate_graph(Job *job)
{
    const Options *options = &job->options;
    Network network;
    job->source = options->generate.text;
    TRY(diag_locate(&job->diag,
                    graph_generate(&job->pool, job->source, options->scenario.read.directed,
                                   options->scenario.seed, &job->diag, &network),
                    "%s", options->generate.origin));
    return scenario_build(&job->pool, &network, &options->scenario, &job->diag, &job->scenario);
}

Status job_read(Job *job)
{
    const char *graph = job->options.graph.text;
    const char *spec = job->options.generate.text;
    if ((job->text.pool != NULL) + (graph != NULL) + (spec != NULL) > 1)
        return FAIL_INPUT(&job->diag, "%s: gives a second graph; keep one",
                          spec ? job->options.generate.origin : job->options.graph.origin);
    if (spec)
        return generate_graph(job);
    if (!job->text.pool && !graph)
        return job->input ? FAIL_INPUT(&job->diag, "%s: names no graph; add \"graph\": \"FILE\"",
                                       job->input)
                          : FAIL_INPUT(&job->diag, "no graph was given; name a graph file, a "
                                                   "scenario, or - for standard input");
    if (graph) {
        TRY(diag_locate(&job->diag, text_open(&job->reading, graph, &job->diag, &job->text), "%s",
                        job->options.graph.origin));
        if (scenario_file_detect(&job->text))
            return FAIL_INPUT(&job->diag, "%s: %s is JSON, not a graph; name a graph file",
                              job->options.graph.origin, graph);
    }
    job->source = job->text.name;
    TRY(scenario_read(&job->pool, &job->text, &job->options.scenario, &job->scenario));
    pool_free(&job->reading);
    return STATUS_OK;
}

Status job_predict(Job *job, Model model, Prediction *prediction)
{
    if (model == MODEL_HUBLEAF)
        return FAIL_INPUT(
            &job->diag,
            "--model hubleaf is for verify; use the hubleaf command for the closed form");
    PredictSpec spec = job->options.predict;
    spec.model = (int)model;
    if (job->arguments->command->bit == FOR_PREDICT)
        spec.states = job->options.states.text;
    TRY(predict(&job->pool, &job->scenario, &spec, job->steady, &job->diag, prediction));
    Steady *steady;
    NEW(&job->pool, steady, 1);
    *steady = prediction->steady;
    job->steady = steady;
    if (!prediction->converged)
        job->exit_status = EXIT_NOT_CONVERGED;
    return STATUS_OK;
}

Costs job_costs(const Job *job)
{
    Costs costs = job->options.costs;
    costs.event = costs.event > 0 ? costs.event : usual_event_cost;
    return costs;
}
