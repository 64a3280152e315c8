/* One invocation: parse, start MPI processes if they are wanted, call the command, print. */
#include "cli/program.h"

#include "cli/completion.h"
#include "cli/guard.h"
#include "cli/help.h"
#include "cli/job/cluster.h"
#include "cli/job/mpirun.h"
#include "cli/options/needs.h"
#include "io/output.h"
#include "io/path.h"

#include <string.h>

enum {
    ENGINE_COMMANDS = FOR_RUN | FOR_VERIFY | FOR_BATCH | FOR_SCALE,
    GRAPHLESS = FOR_BATCH | FOR_GENERATE | FOR_TRACE | FOR_LAUNCH | FOR_VERIFY_MODEL
};

typedef struct {
    int argc;
    char **argv;
    Console console;
    Engine engine;
    Arguments arguments;
    Pool pool;
    Diag diag;
} Program;

static Status check_operands(const Arguments *arguments, Diag *diag)
{
    const Options *options = &arguments->options;
    const Command *command = arguments->command;
    if (arguments->operands + (options->graph.text || options->generate.text) < command->fewest ||
        (command_runs_model(command) && !arguments->model))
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

/* It goes by the text, since it is asked before the options are settled. */
static bool runs_on_threads(const Request *request)
{
    const char *sync = request->options.sync.text;
    return request->command == FOR_RUN && sync && words_among(sync, "threads");
}

/* How many processes the command should run on; 0 if it does not matter. */
static int processes_wanted(const Program *program, const Request *request)
{
    const Options *options = &request->options;
    bool calibrates = request->command == FOR_SCALE && options->calibrate;
    if (calibrates && !options->processes && !program->engine.comm.joined)
        return cluster_processes() ? cluster_processes() : 2;
    if (runs_on_threads(request))
        return 0;
    bool runs = calibrates || request->command & (FOR_RUN | FOR_VERIFY) ||
                (request->command == FOR_BATCH && options->verify);
    return runs ? (int)options->processes : 0;
}

static bool must_launch(const Program *program, const Request *request)
{
    return processes_wanted(program, request) && !program->engine.comm.joined;
}

/* The job reads the input again, which a pipe does not allow. */
static bool may_take_allocation(const Program *program, const Request *request)
{
    const char *input = request->input;
    return request->command & (FOR_RUN | FOR_VERIFY) && !request->options.processes &&
           !program->engine.comm.joined && !runs_on_threads(request) &&
           (!input || path_is_file(input));
}

static Request request_of(const Arguments *arguments)
{
    CommandBit bit = arguments->command->bit;
    bool only_logs = bit == FOR_COMPARE && arguments->options.generate.text;
    bool has_input = arguments->operands && !only_logs && !(bit & GRAPHLESS);
    Request request = {.command = bit,
                       .model = arguments->model,
                       .operand = arguments->operand,
                       .operands = arguments->operands,
                       .options = arguments->options,
                       .input = has_input ? arguments->operand[0] : NULL};
    if (bit & (FOR_LAUNCH | FOR_VERIFY_MODEL))
        request.directory = arguments->operands ? arguments->operand[0] : NULL;
    if (bit & (FOR_RECORD | FOR_TUNE)) {
        request.directory = request.options.output.text ? request.options.output.text : "recorded";
        request.options.output = (Setting){0};
    }
    return request;
}

static Status answer(Program *program, const Request *request, int *exit_status)
{
    const Command *command = program->arguments.command;
    Diag *diag = &program->diag;
    Reply reply = {.pool = &program->pool,
                   .diag = diag,
                   .console = &program->console,
                   .report = {.pool = &program->pool, .diag = diag}};
    /* A job that we started may learn only from its scenario that one process is wanted. */
    Engine lone = {.comm = COMM_ALONE};
    bool alone = program->console.relayed && runs_on_threads(request);
    Status status = command->call(request, alone ? &lone : &program->engine, &reply);
    engine_close(&lone);
    TRY(status);
    *exit_status = (int)reply.exit_status;
    needs_warn(request, reply.unmet, diag);
    console_clear(&program->console);
    if (reply.report.headline) {
        reply.report.title = report_format(&reply.report, "ephold-predict %s %s", command->name,
                                           request->operands ? request->operand[0] : "");
        TRY(reply_write(&reply, request));
    }
    for (size_t i = 0; i < diag->warning_count; i++)
        console_warn(&program->console, diag->warnings[i]);
    return STATUS_OK;
}

#define FOREIGN_LAUNCHER                                                                           \
    "the launcher started %d processes, but MPI does not join them, so each runs alone; use the "  \
    "mpirun of the MPI that this was built with, or srun --mpi=pmix (pmi2 for MPICH)"

/* Processes that run alone may be meant to, each on its own input, unless --np says otherwise. */
static Status check_job(const Program *program, const Request *request, Diag *diag)
{
    const Comm *comm = &program->engine.comm;
    int wanted = processes_wanted(program, request);
    bool runs = request->command & (FOR_RUN | FOR_VERIFY) || request->options.verify ||
                request->options.calibrate;
    bool apart = runs && comm->size == 1 && comm_started() > 1;
    if (apart && wanted > 1)
        return FAIL_SYSTEM(diag, FOREIGN_LAUNCHER, comm_started());
    if (apart)
        diag_warn(diag, FOREIGN_LAUNCHER, comm_started());
    if (wanted && wanted != comm->size)
        return FAIL_INPUT(diag, "--np is %d, but the launcher started %d processes; leave out --np",
                          wanted, comm->size);
    return STATUS_OK;
}

/* With --np on the command line the input is left unread, for the job to read. */
static Status run_command(Program *program, int *exit_status)
{
    SCRATCH(reading);
    Diag *diag = &program->diag;
    Request request = request_of(&program->arguments);
    TRY(check_operands(&program->arguments, diag));
    TRY(mpirun_adopt_streams(diag));
    if (!must_launch(program, &request)) {
        TRY(request_settle(&program->pool, &reading, diag, &request));
        if (must_launch(program, &request) && !path_is_file(request.input))
            return FAIL_INPUT(
                diag,
                "a scenario from a pipe cannot start MPI processes; pass --np on the command line");
        if (may_take_allocation(program, &request))
            request.options.processes = (uint64_t)cluster_processes();
    }
    TRY(guard_outputs(&program->pool, &request, diag));
    if (must_launch(program, &request) && program->console.relayed)
        return FAIL_SYSTEM(
            diag,
            "mpirun did not start an MPI job; use the mpirun of the MPI that this was built with");
    if (must_launch(program, &request))
        return mpirun_restart(processes_wanted(program, &request), program->argc, program->argv,
                              &program->console, diag, exit_status);
    TRY(check_job(program, &request, diag));
    cluster_adopt(&program->engine.comm, &request);
    return answer(program, &request, exit_status);
}

static Status lead(Program *program, int *exit_status)
{
    const Options *options = &program->arguments.options;
    program->diag.progress = console_progress;
    program->diag.progress_context = &program->console;
    TRY(arguments_parse(&program->pool, program->argc, program->argv, &program->diag,
                        &program->arguments));
    if (!options->help && !options->help_all && !options->version && !options->completion)
        return run_command(program, exit_status);
    Output *output;
    TRY(output_open(&program->pool, "-", &program->diag, &output));
    if (options->help || options->help_all)
        help_write(output->file, &program->arguments);
    else if (options->completion)
        completion_write(output->file, options->completion);
    else
        fputs("ephold-predict " VERSION "\n", output->file);
    return output_commit(output);
}

int program_main(int argc, char **argv, Interrupts *interrupts)
{
    Program program = {argc, argv, .console = console_open(), .engine.comm = COMM_ALONE,
                       .diag.interrupts = interrupts};
    Engine *engine = &program.engine;
    if (arguments_command(argc, argv)->bit & ENGINE_COMMANDS)
        engine->comm = comm_join();

    int exit_status = EXIT_DONE;
    Status status =
        engine->comm.rank ? engine_serve(engine, &program.diag) : lead(&program, &exit_status);
    pool_free(&program.pool);
    if (status != STATUS_OK)
        exit_status = (int)reply_status_of_failure(status);
    if (status != STATUS_OK || !engine->comm.rank)
        console_finish(&program.console, exit_status,
                       status == STATUS_OK ? NULL : diag_message(&program.diag, status));
    if (engine->stuck) {
        console_drain();
        comm_abort(exit_status);
    }
    engine_close(engine);
    return program.console.relayed ? EXIT_DONE : exit_status;
}
