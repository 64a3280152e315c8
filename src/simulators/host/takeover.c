/* Telling a model from the wrappers and the build tools around it. */
#include "simulators/host/takeover.h"

#include "base/words.h"
#include "io/path.h"
#include "simulators/host/adapter.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

/* What these and their children write is no result, and must land where it belongs. */
static const char build_tools[] = "make|gmake|ninja|cmake|ccache|cc|c++|gcc|g++|clang|clang++|git";

static void close_socket(void *descriptor)
{
    close(*(int *)descriptor);
}

Status takeover_open(Pool *pool, const SessionSpec *spec, Diag *diag, WordList *environment,
                     int *listener)
{
    static const char *const sources[] = {"preload/intercept.c", "preload/divert.c",
                                          "preload/calls.c", NULL};
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    const char *own = getenv("LD_PRELOAD");
    const char *sanitizer = getenv("ASAN_OPTIONS");
    const char *library;
    int *kept;
    TRY(adapter_build(pool, &(AdapterSpec){.name = "preload", .sources = sources}, diag, &library));
    NEW(pool, kept, 1);
    snprintf(address.sun_path + 1, sizeof address.sun_path - 1, "ephold-%ld-%016" PRIx64,
             (long)getpid(), adapter_stamp(spec->task.work));
    *listener = *kept = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    TRY(pool_defer(pool, close_socket, kept));
    if (bind(*kept, (struct sockaddr *)&address, sizeof address) != 0 ||
        listen(*kept, SOMAXCONN) != 0)
        return FAIL_SYSTEM(diag, "no local socket can be opened: %s; allow them", strerror(errno));
    TRY(word_list_extend(pool, environment, (const char *const *)environ));
    TRY(word_list_set(pool, environment, "EPHOLD_SOCKET=%s", address.sun_path + 1));
    TRY(word_list_set(pool, environment, "EPHOLD_USER_PRELOAD=%s", own ? own : ""));
    TRY(word_list_set(pool, environment, "ASAN_OPTIONS=verify_asan_link_order=0:%s",
                      sanitizer ? sanitizer : ""));
    if (spec->outputs) {
        const char *here;
        TRY(path_canonical(pool, ".", &here));
        TRY(word_list_set(pool, environment, "EPHOLD_OUTPUTS=%s", spec->outputs));
        TRY(word_list_set(pool, environment, "EPHOLD_OUTPUTS_FOR=%s", here));
    }
    return adapter_preload(pool, library, diag, environment);
}

static void send_words(int line, const char *mark, const char *const *words)
{
    for (; words && *words; words++) {
        send(line, mark, strlen(mark), MSG_NOSIGNAL);
        send(line, *words, strlen(*words) + 1, MSG_NOSIGNAL);
    }
}

static void send_process(int line, const ModelProcess *process)
{
    send_words(line, "", (const char *[]){process->program, NULL});
    send_words(line, "a", word_list_words(&process->words));
    send_words(line, "e", word_list_words(&process->environment));
}

static Status prepare(const SessionSpec *spec, Diag *diag, Session *session)
{
    ModelProcess *model = &session->model;
    Pool *pool = model->pool;
    WordList *environment = &model->environment;
    const char *command;
    session->digest = adapter_stamp(model->program);
    if (spec->task.protocol && !simulator_runs(session->simulator, spec->task.protocol))
        return FAIL_INPUT(diag, "%s cannot run %s; leave out --sync", session->simulator->title,
                          spec->task.protocol->title);
    TRY(word_list_quote(pool, spec->command, &command));
    TRY(word_list_set(pool, environment, "EPHOLD_SOCKET="));
    TRY(word_list_set(pool, environment, "EPHOLD_WORK=%s", spec->task.work));
    TRY(word_list_set(pool, environment, "EPHOLD_OUTPUTS=%s",
                      spec->outputs && !spec->task.printed ? spec->outputs : ""));
    TRY(word_list_set(pool, environment, "EPHOLD_COMMAND=%s", command));
    TRY(word_list_set(pool, environment, "EPHOLD_PROGRAM_DIGEST=%016" PRIx64, session->digest));
    TRY(word_list_set(pool, environment, "EPHOLD_SIMULATOR=%s", session->simulator->name));
    for (size_t i = 0; i < spec->task.settings.count; i++)
        TRY(word_list_set(pool, environment, "%s", spec->task.settings.item[i]));
    TRY(session->simulator->prepare(model, &spec->task, diag));
    if (model->sequential_only && spec->task.kind != TASK_RECORD)
        return FAIL_INPUT(diag, "%s cannot run in parallel: %s", spec->command[0],
                          model->sequential_only);
    return word_list_set(pool, environment, "EPHOLD_SIMULATOR_VERSION=%s", model->version);
}

static const Simulator *detect(const SessionSpec *spec, const ModelProcess *process)
{
    if (path_same_file(process->program, "/proc/self/exe")) /* it holds the adapters' sources */
        return NULL;
    for (const Simulator *each = simulator_table; each < simulator_table + SIMULATORS_KNOWN; each++)
        if (each->detect && (!spec->simulator || each == spec->simulator) && each->detect(process))
            return each;
    return NULL;
}

static Status answer(Pool *pool, const SessionSpec *spec, int line, pid_t pid, Diag *diag,
                     Session *session)
{
    SCRATCH(scratch);
    ModelProcess process;
    TRY(model_read(&scratch, pid, &process));
    const Simulator *simulator = process.words.count ? detect(spec, &process) : NULL;
    const char *outputs = word_list_get(&process.environment, "EPHOLD_OUTPUTS");
    if (simulator && !session->simulator) {
        session->simulator = simulator;
        TRY(model_read(pool, pid, &session->model));
        TRY(prepare(spec, diag, session));
        if (!spec->only_finds)
            send_process(line, &session->model);
    } else if (simulator) {
        session->again = true;
    } else if (outputs && *outputs && process.words.count &&
               words_among(basename(process.words.item[0]), build_tools)) {
        TRY(word_list_set(&scratch, &process.environment, "EPHOLD_OUTPUTS="));
        send_process(line, &process);
    }
    return STATUS_OK;
}

Status takeover_answer(Pool *pool, const SessionSpec *spec, int listener, Diag *diag,
                       Session *session)
{
    struct ucred peer;
    socklen_t size = sizeof peer;
    int line = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
    if (line < 0)
        return STATUS_OK;
    bool ours =
        getsockopt(line, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 && peer.uid == geteuid();
    Status status = ours ? answer(pool, spec, line, peer.pid, diag, session) : STATUS_OK;
    /* A model must not run on unprepared. A wrapper in a trial is stopped first, so that it does
     * not go on to its next step. */
    if (ours && (status != STATUS_OK || (spec->only_finds && session->simulator)))
        kill(spec->log ? -getpgid(peer.pid) : peer.pid, SIGKILL);
    close(line);
    return status;
}
