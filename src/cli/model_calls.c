/* From a request to a reply, for record, tune, launch and verify DIR. */
#include "cli/model_calls.h"

#include "cli/interrupt.h"
#include "cli/next.h"
#include "cli/options/number_list.h"
#include "cli/options/table.h"
#include "cli/specs.h"
#include "io/output.h"
#include "report/batch_script.h"
#include "report/launch.h"
#include "report/record.h"
#include "report/scale_page.h"
#include "report/tune.h"
#include "report/verify_model.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

/* Seconds. */
static const double tune_records = 60;
static const double verify_tries = 40;

/* A machine's speed drifts by more than a simulation's own figures ever do. */
static const double usual_tolerance = 0.2;
static const double usual_precision = 0.03;

static RecordSpec record_spec(const Request *request)
{
    const Options *options = &request->options;
    return (RecordSpec){.command = request->model,
                        .simulator = specs_simulator(options),
                        .directory = request->directory,
                        .wall = options->wall,
                        .end = options->end.time,
                        .keep = options->keep ? (double)options->keep : RECORD_USUAL_KEEP,
                        .output_to_error = options->style != STYLE_TEXT};
}

Status call_record(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    RecordSpec spec = record_spec(request);
    RecordResult *result;
    const char *directory;
    NEW(reply->pool, result, 1);
    TRY(record_study(reply->pool, &spec, reply->diag, result));
    record_describe(&reply->report, result);
    TRY(word_list_quote(reply->pool, (const char *[]){request->directory, NULL}, &directory));
    reply->report.next = report_format(&reply->report, "ephold-predict scale %s", directory);
    return STATUS_OK;
}

static Status model_spec(const Request *request, Reply *reply, ModelSpec *spec)
{
    const Options *options = &request->options;
    *spec = (ModelSpec){.command = request->model,
                        .directory = request->directory,
                        .scale = {.predict = options->predict, .protocols = options->protocols},
                        .ranks = (uint32_t)options->processes,
                        .end = options->end.time};
    specs_trace(request, &spec->scale.trace);
    spec->scale.trace.scenario.timebase = (Timebase){0}; /* --end is the model's to read */
    TRY(number_list_parse(reply->pool, &options->processors, PROCESSORS_RULE, reply->diag,
                          &spec->scale.processors));
    return specs_map(request, reply->diag, &spec->scale.deployment.map);
}

Status call_tune(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    TuneSpec *spec;
    TuneResult *result;
    NEW(reply->pool, spec, 1);
    NEW(reply->pool, result, 1);
    spec->record = record_spec(request);
    spec->record.quiet = true;
    spec->record.wall = spec->record.wall > 0 ? spec->record.wall : tune_records;
    TRY(model_spec(request, reply, &spec->model));
    spec->model.end = (Time){0};
    spec->model.scale.illustrate = request->options.html.text;
    TRY(tune_study(reply->pool, spec, reply->diag, result));
    TRY(tune_describe(&reply->report, result));
    if (result->chosen)
        next_launch(request, false, &reply->report);
    if (result->trials)
        next_for_views(request, &result->scale, &reply->report);
    return request->options.html.text
               ? scale_page_draw(&reply->report, &result->scale, result->trials, result->chosen)
               : STATUS_OK;
}

static double percent_or(const Options *options, const char *name, double percent, double usual)
{
    return option_was_typed(options, option_find(name)) ? percent / 100 : usual;
}

Status call_verify_model(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    const Options *options = &request->options;
    VerifyModelSpec *spec;
    VerifyModelResult result;
    NEW(reply->pool, spec, 1);
    spec->tolerance = percent_or(options, "within", options->within, usual_tolerance);
    spec->precision = percent_or(options, "precision", options->precision, usual_precision);
    spec->wall = options->wall > 0 ? options->wall : verify_tries;
    TRY(model_spec(request, reply, &spec->model));
    TRY(verify_model_study(reply->pool, spec, reply->diag, &result));
    reply->exit_status = reply_status_of(result.finding);
    if (result.trial->speedup >= SWEEP_WORTHWHILE && !result.trial->oversubscribed)
        next_launch(request, true, &reply->report);
    return verify_model_describe(&reply->report, &result);
}

static Status print_command(const WordList *command, Reply *reply)
{
    const char *line;
    Output *output;
    TRY(word_list_quote(reply->pool, word_list_words(command), &line));
    TRY(output_open(reply->pool, "-", reply->diag, &output));
    fprintf(output->file, "%s\n", line);
    return output_commit(output);
}

static Status print_script(const ModelSpec *spec, const LaunchResult *result, Reply *reply)
{
    BatchJob job;
    Output *output;
    TRY(batch_job_make(reply->pool, spec, result->recording, &result->plan, reply->diag, &job));
    TRY(output_open(reply->pool, "-", reply->diag, &output));
    TRY(batch_script_write(output->file, &job));
    return output_commit(output);
}

static Status become_model(const char *const *command, Diag *diag)
{
    interrupt_release();
    signal(SIGXFSZ, SIG_DFL);
    execvp(command[0], (char *const *)command);
    return FAIL_INPUT(diag,
                      "%s: cannot be started: %s; after --, type the command that runs your model",
                      command[0], strerror(errno));
}

Status call_launch(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    ModelSpec spec;
    LaunchResult result;
    if (request->options.print && request->options.slurm)
        return FAIL_INPUT(
            reply->diag,
            "--print gives an mpirun line, and --slurm a batch script; leave out one of the two");
    TRY(model_spec(request, reply, &spec));
    TRY(launch_plan(reply->pool, &spec, reply->diag, &result));
    if (request->options.slurm)
        return print_script(&spec, &result, reply);
    if (request->options.print) {
        TRY(launch_find_command(reply->pool, &spec, reply->diag, &result));
        return print_command(&result.command, reply);
    }
    TRY(allocation_check(result.span, reply->diag));
    for (size_t i = 0; i < reply->diag->warning_count; i++) /* now, and not after a long run */
        console_warn(reply->console, reply->diag->warnings[i]);
    reply->diag->warning_count = 0;
    console_note(reply->console, launch_describe_plan(&reply->report, &result));
    if (result.plan.mapping.processors < 2)
        return become_model(request->model, reply->diag);
    TRY(launch_run(reply->pool, &spec, reply->diag, &result));
    const char *files = launch_describe_files(&reply->report, &result);
    if (files)
        console_note(reply->console, files);
    const char *failure = launch_describe_failure(&reply->report, &result);
    if (failure)
        console_note(reply->console, failure);
    reply->exit_status = (ExitStatus)result.exit_status;
    return STATUS_OK;
}
