/* Starting mpirun, and listening to it. */
#include "cli/job/mpirun.h"

#include "cli/interrupt.h"
#include "cli/job/feed.h"
#include "io/output.h"
#include "io/path.h"
#include "sim/comm.h"
#include "simulators/host/machine.h"
#include "simulators/host/mpi.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define OUTPUT_VARIABLE "EPHOLD_PREDICT_OUTPUT"

enum { NOT_STARTED = 127, LINE_SIZE = 8192 };

typedef struct {
    Console *console;
    int exit_status;
    char line[LINE_SIZE];
    size_t length;
    char foreign[200]; /* the first thing that mpirun had to say */
} Listener;

/* The first mpirun on the PATH, or its neighbour if that one belongs to our MPI. */
static Status find_mpirun(Pool *pool, Diag *diag, char **mpirun)
{
    char *rest;
    const char *path = getenv("PATH");
    const char *names[] = {comm_launcher(), "mpirun"};
    FORMAT(pool, rest, "%s", path ? path : "/bin:/usr/bin");
    for (const char *directory; (directory = strsep(&rest, ":"));)
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            FORMAT(pool, *mpirun, "%s/%s", *directory ? directory : ".", names[i]);
            if (path_is_file(*mpirun) && access(*mpirun, X_OK) == 0)
                return STATUS_OK;
        }
    return FAIL_SYSTEM(diag, "mpirun was not found; install the launcher of the MPI that this was "
                             "built with (openmpi-bin or mpich), or leave out --np");
}

/* Whether process 0 will be on this host, and so can open our descriptors through /proc. */
static bool leads_here(void)
{
    return !allocation_span(1, 0).elsewhere;
}

/* The shell's <(command) names a descriptor of this process, which the job does not inherit. */
static Status build_command(Pool *pool, uint32_t processes, int argc, char **argv, Diag *diag,
                            WordList *command)
{
    char self[PATH_MAX] = "";
    char *mpirun;
    NodeSpan span = allocation_span(processes, 0);
    TRY(find_mpirun(pool, diag, &mpirun));
    TRY(word_list_add(pool, command, "%s", mpirun));
    TRY(mpi_place(pool, comm_is_open_mpi(), processes, span, command));
    TRY(word_list_add(pool, command, "%s", realpath("/proc/self/exe", self) ? self : argv[0]));
    for (int i = 1; i < argc; i++) {
        bool descriptor = strncmp(argv[i], "/dev/fd/", 8) == 0;
        if (descriptor && !leads_here())
            return FAIL_INPUT(
                diag,
                "%s: the job starts on another host, which cannot read it; name a file instead",
                argv[i]);
        TRY(descriptor
                ? word_list_add(pool, command, "/proc/%ld/fd/%s", (long)getpid(), argv[i] + 8)
                : word_list_add(pool, command, "%s", argv[i]));
    }
    return STATUS_OK;
}

static bool wants_input(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        const char *equals = argv[i][0] == '-' ? strchr(argv[i], '=') : NULL;
        const char *value = equals ? equals + 1 : argv[i];
        if (strcmp(value, "-") == 0 || strcmp(value, "/dev/stdin") == 0)
            return true;
    }
    return false;
}

/* In its own session, mpirun hears of Ctrl-C only through this process's death. */
static void become_mpirun(char **command, const WordList *settings, bool keeps_input, int out,
                          int err)
{
    if (!keeps_input)
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    setsid();
    dup2(out, STDOUT_FILENO);
    dup2(err, STDERR_FILENO);
    interrupt_release();
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    signal(SIGPIPE, SIG_IGN);
    for (size_t i = 0; i < settings->count; i++) {
        char *value = settings->item[i];
        const char *name = strsep(&value, "=");
        setenv(name, value, 0);
    }
    setenv("OMPI_MCA_odls_base_sigkill_timeout", "0", 0);
    setenv(CONSOLE_RELAY_VARIABLE, "1", 0);
    execv(command[0], command);
    _exit(NOT_STARTED);
}

static void hear(Listener *listener, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] != '\n' && listener->length < LINE_SIZE - 1)
            listener->line[listener->length++] = bytes[i];
        if (bytes[i] != '\n')
            continue;
        listener->line[listener->length] = '\0';
        listener->length = 0;
        if (!console_relay(listener->console, listener->line, &listener->exit_status) &&
            !*listener->foreign && listener->line[strspn(listener->line, "-= ")])
            snprintf(listener->foreign, sizeof listener->foreign, " (%.190s)", listener->line);
    }
}

/* The job opens `out` by name, so its end to write is held open for as long as mpirun lasts. */
static void listen_to(const int out[2], int err, Listener *listener)
{
    struct pollfd pipes[] = {{out[0], POLLIN, 0}, {err, POLLIN, 0}};
    while ((pipes[0].fd >= 0 || pipes[1].fd >= 0) && (poll(pipes, 2, -1) > 0 || errno == EINTR)) {
        for (size_t i = 0; i < COUNT_OF(pipes); i++) {
            char bytes[1 << 16];
            ssize_t count = pipes[i].revents ? read(pipes[i].fd, bytes, sizeof bytes) : 0;
            if (count <= 0 && pipes[i].revents) {
                close(pipes[i].fd);
                pipes[i].fd = -1;
                if (i == 1)
                    close(out[1]);
            } else if (count > 0 && i == 0) {
                console_clear(listener->console);
                fwrite(bytes, 1, (size_t)count, stdout);
            } else if (count > 0) {
                hear(listener, bytes, (size_t)count);
            }
        }
    }
}

/* Standard output goes past mpirun where /proc allows: Open MPI 5 loses parts of long output, and
 * MPICH adds to it. Returns where mpirun's own should go. */
static int divert_output(int out, int err)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/fd/%d", (long)getpid(), out);
    return leads_here() && access(path, W_OK) == 0 && setenv(OUTPUT_VARIABLE, path, 1) == 0 ? err
                                                                                            : out;
}

Status mpirun_adopt_streams(Diag *diag)
{
    const char *path = getenv(OUTPUT_VARIABLE);
    if (path && !freopen(path, "w", stdout))
        return FAIL_SYSTEM(
            diag, "the job cannot reach standard output: %s; start it with mpirun in place of --np",
            strerror(errno));
    return feed_adopt(diag);
}

Status mpirun_restart(int processes, int argc, char **argv, Console *console, Diag *diag,
                      int *exit_status)
{
    SCRATCH(scratch);
    WordList command = {0};
    int out[2];
    int err[2];
    Output *output;
    WordList settings = {0};
    NodeSpan span = allocation_span((uint32_t)processes, 0);
    TRY(mpi_set_environment(&scratch, span, &settings));
    if (machine_is_oversubscribed(span))
        TRY(word_list_add(&scratch, &settings, COMM_OVERSUBSCRIBED_VARIABLE "=1"));
    TRY(build_command(&scratch, (uint32_t)processes, argc, argv, diag, &command));
    TRY(output_open(&scratch, "-", diag, &output));
    Feed *feed = NULL;
    if (wants_input(argc, argv) && leads_here())
        TRY(feed_open(&scratch, diag, &feed));
    bool piped = pipe2(out, O_CLOEXEC) == 0 && pipe2(err, O_CLOEXEC) == 0;
    int mpirun_out = piped ? divert_output(out[1], err[1]) : -1;
    pid_t child = piped ? fork() : -1;
    if (child < 0)
        return FAIL_SYSTEM(diag, "mpirun cannot be started: %s; leave out --np", strerror(errno));
    if (child == 0)
        become_mpirun(command.item, &settings, wants_input(argc, argv) && !feed, mpirun_out,
                      err[1]);
    close(err[1]);
    Listener listener = {.console = console, .exit_status = -1};
    listen_to(out, err[0], &listener);
    waitpid(child, NULL, 0);
    if (feed)
        TRY(feed_check(feed, diag));
    *exit_status = listener.exit_status;
    if (listener.exit_status >= 0)
        return output_commit(output);
    return FAIL_SYSTEM(diag,
                       "a process of the MPI job was killed or could not start%s; check the memory "
                       "and the MPI installation, and run it again",
                       listener.foreign);
}
