#include "cli/program.h"

#include "base/path.h"
#include "cli/job.h"
#include "cli/launch.h"

#include <string.h>

enum {
    ENGINE_COMMANDS = FOR_RUN | FOR_VERIFY | FOR_BATCH | FOR_SCALE,
    GRAPHLESS = FOR_BATCH | FOR_GENERATE | FOR_TRACE
};

typedef struct {
    int argc;
    char **argv;
    Console console;
    Engine engine;
    Arguments arguments;
    Job job;
} Program;

static Status write_to(Job *job, const char *path, void (*render)(FILE *, const Report *))
{
    SCRATCH(scratch);
    Output *output;
    TRY(output_open(&scratch, path, &job->diag, &output));
    render(output->file, &job->report);
    return output_commit(output);
}

/* A file that goes to standard output takes the report's place there. */
static bool standard_output_is_taken(const Options *options)
{
    const char *files[] = {options->html.text, options->states.text, options->log.text,
                           options->trace.text, options->write_partition.text};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        if (files[i] && strcmp(files[i], "-") == 0)
            return true;
    return false;
}

static Status write_report(Job *job)
{
    static void (*const renderers[])(FILE *, const Report *) = {render_text, render_json,
                                                                render_csv};
    const Options *options = &job->options;
    Report *report = &job->report;
    report->title = report_format(report, "ephold-predict %s %s", job->arguments->command->name,
                                  job->arguments->operands ? job->arguments->operand[0] : "");
    if (report->failed)
        return STATUS_MEMORY;
    if (options->html.text)
        TRY(write_to(job, options->html.text, render_html));
    if (!options->output.text && job->arguments->command->bit != FOR_COMPARE &&
        standard_output_is_taken(options))
        return STATUS_OK;
    return write_to(job, options->output.text ? options->output.text : "-",
                    renderers[options->style]);
}

static Status check_operands(const Arguments *arguments, const Options *options, Diag *diag)
{
    const Command *command = arguments->command;
    if (arguments->operands + (options->graph.text || options->generate.text) < command->fewest)
        return FAIL_INPUT(diag,
                          "an argument is missing; write 'ephold-predict %s %s', or see --help",
                          command->name, command->operands);
    if (arguments->operands <= command->most)
        return STATUS_OK;
    if (!arguments->named && !path_exists(arguments->operand[0]))
        return FAIL_INPUT(
            diag,
            "'%.80s' is neither a command nor a file; 'ephold-predict --help' lists the commands",
            arguments->operand[0]);
    return FAIL_INPUT(diag, "'%.80s' is one argument too many; write 'ephold-predict %s %s'%s",
                      arguments->operand[command->most], command->name, command->operands,
                      command->bit == FOR_PREDICT ? ", or use batch for several" : "");
}

/* How many processes the command should run on; 0 if it does not matter. */
static int processes_wanted(const Job *job)
{
    const Options *options = &job->options;
    CommandBit bit = job->arguments->command->bit;
    if (bit == FOR_SCALE && options->calibrate && !options->processes && !job->engine->comm.joined)
        return 2;
    bool runs = bit & (FOR_RUN | FOR_VERIFY) || (bit == FOR_BATCH && options->verify) ||
                (bit == FOR_SCALE && options->calibrate);
    return runs ? (int)options->processes : 0;
}

static bool must_launch(const Job *job)
{
    return processes_wanted(job) && !job->engine->comm.joined;
}

static Status run_command(Program *program, int *exit_status)
{
    Job *job = &program->job;
    const Arguments *arguments = &program->arguments;
    TRY(check_operands(arguments, &job->options, &job->diag));
    if (!must_launch(job)) {
        bool only_logs = arguments->command->bit == FOR_COMPARE && job->options.generate.text;
        TRY(job_configure(job, arguments->operands && !only_logs &&
                                       !(arguments->command->bit & GRAPHLESS)
                                   ? arguments->operand[0]
                                   : NULL));
        if (must_launch(job) && !path_is_file(job->input))
            return FAIL_INPUT(
                &job->diag,
                "a scenario from a pipe cannot start MPI processes; pass --np on the command line");
    }
    if (must_launch(job) && program->console.relayed)
        return FAIL_SYSTEM(
            &job->diag,
            "mpirun did not start an MPI job; use the mpirun of the MPI that this was built with");
    if (must_launch(job))
        return launch(processes_wanted(job), program->argc, program->argv, &program->console,
                      &job->diag, exit_status);
    if (processes_wanted(job) && processes_wanted(job) != job->engine->comm.size)
        return FAIL_INPUT(&job->diag,
                          "--np is %d, but the launcher started %d processes; leave out --np",
                          processes_wanted(job), job->engine->comm.size);
    TRY(arguments->command->run(job));
    *exit_status = (int)job->exit_status;
    console_clear(&program->console);
    if (job->report.headline)
        TRY(write_report(job));
    for (size_t i = 0; i < job->diag.warning_count; i++)
        console_warn(&program->console, job->diag.warnings[i]);
    return STATUS_OK;
}

static Status lead(Program *program, int *exit_status)
{
    Job *job = &program->job;
    job->diag.progress = console_progress;
    job->diag.progress_context = &program->console;
    TRY(arguments_parse(&job->pool, program->argc, program->argv, &job->diag, &program->arguments));
    TRY(arguments_apply(&job->pool, &program->arguments, &job->diag, &job->options));
    if (!job->options.help && !job->options.version)
        return run_command(program, exit_status);
    Output *output;
    TRY(output_open(&job->pool, "-", &job->diag, &output));
    if (job->options.help)
        help_write(output->file, &program->arguments);
    else
        fputs("ephold-predict " VERSION "\n", output->file);
    return output_commit(output);
}

int program_main(int argc, char **argv)
{
    Program program = {argc, argv, .console = console_open(), .engine.comm = COMM_ALONE};
    Engine *engine = &program.engine;
    if (arguments_command(argc, argv)->bit & ENGINE_COMMANDS)
        engine->comm = comm_join();
    job_start(&program.job, &program.arguments, engine);
    int exit_status = EXIT_DONE;
    Status status =
        engine->comm.rank ? engine_serve(engine, &program.job.diag) : lead(&program, &exit_status);
    job_end(&program.job);
    if (status != STATUS_OK)
        exit_status = (int)exit_status_of_failure(status);
    if (status != STATUS_OK || !engine->comm.rank)
        console_finish(&program.console, exit_status,
                       status == STATUS_OK ? NULL : diag_message(&program.job.diag, status));
    if (engine->stuck)
        comm_abort(exit_status);
    engine_close(engine);
    return program.console.relayed ? EXIT_DONE : exit_status;
}
