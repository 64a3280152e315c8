/* Waiting for a command, while answering its processes and passing signals on. */
#include "simulators/host/session.h"

#include "base/number.h"
#include "base/words.h"
#include "io/directory.h"
#include "io/path.h"
#include "io/process.h"
#include "simulators/host/takeover.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MS = 10, LOG_TAIL = 300 };

/* Seconds. One Ctrl-C can reach us twice, but not so far apart. */
static const double insisting = 1;
/* What has been told to end gets this long to do so. */
static const double grace = 5;
static const double progress_interval = 0.2;

typedef struct {
    Pool *pool;
    const SessionSpec *spec;
    Diag *diag;
    Session *session;
    pid_t child; /* 0 once it has ended */
    pid_t group; /* of a command that has a session of its own; else 0 */
    bool model_ended;
    double found, interrupted, kill_at, next_progress; /* 0 until then */
} Watch;

static void signal_all(const Watch *self, int number)
{
    pid_t model = self->model_ended ? 0 : self->session->model.pid;
    if (self->group)
        kill(-self->group, number);
    else if (self->child && (!model || number == SIGKILL))
        kill(self->child, number);
    if (model && getpgid(model) != self->group)
        kill(model, number);
}

static void end_command(Watch *self)
{
    if (self->kill_at)
        return;
    signal_all(self, SIGTERM);
    self->kill_at = clock_seconds() + grace;
}

static void pass_signal(Watch *self, Interrupts *interrupts)
{
    int number = interrupts ? interrupts->signal : 0;
    if (!number)
        return;
    interrupts->signal = 0;
    bool ends = number != SIGUSR1 && number != SIGUSR2;
    if (ends && self->interrupted && clock_seconds() > self->interrupted + insisting)
        signal_all(self, SIGKILL);
    else if (self->group || !interrupts->from_terminal)
        signal_all(self, number);
    if (ends && !self->interrupted) {
        self->interrupted = clock_seconds();
        self->session->interrupt = number;
    }
}

static Status show_progress(Watch *self)
{
    SCRATCH(scratch);
    char *told;
    char *rest;
    char task[80];
    if (!self->spec->doing || !self->found || clock_seconds() < self->next_progress)
        return STATUS_OK;
    self->next_progress = clock_seconds() + progress_interval;
    TRY(directory_read(&scratch, self->spec->task.work, "progress", &told, NULL));
    if (!told) {
        diag_progress(self->diag, self->spec->doing, -1);
        return STATUS_OK;
    }
    snprintf(task, sizeof task, "%s, %s events", self->spec->doing,
             number_grouped(strtoull(told, &rest, 10)).text);
    double share = strtod(rest, NULL) / 1000;
    diag_progress(self->diag, task, share > 0 ? share : -1);
    return STATUS_OK;
}

/* A wrapper may end before its model, which is then our child. */
static void reap(Watch *self)
{
    Session *session = self->session;
    pid_t model = session->model.pid;
    int status;
    if (self->child && waitpid(self->child, &status, WNOHANG) == self->child) {
        session->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
        session->exit_status = session->signal ? 128 + session->signal : WEXITSTATUS(status);
        self->child = 0;
    }
    if (model && model != self->child && !self->model_ended)
        self->model_ended = waitpid(model, NULL, WNOHANG) == model || kill(model, 0) != 0;
}

static Status watch(Watch *self, int listener)
{
    const SessionSpec *spec = self->spec;
    Session *session = self->session;
    Status status = STATUS_OK;
    while (self->child || (session->model.pid && !self->model_ended)) {
        if (poll(&(struct pollfd){.fd = listener, .events = POLLIN}, 1, POLL_MS) > 0) {
            Status answered = takeover_answer(self->pool, spec, listener, self->diag, session);
            status = status == STATUS_OK ? answered : status;
        }
        if (session->simulator && !self->found)
            self->found = clock_seconds();
        if (self->found && spec->time_limit > 0 && clock_seconds() > self->found + spec->time_limit)
            session->timed_out = true;
        pass_signal(self, self->diag->interrupts);
        status = status == STATUS_OK ? show_progress(self) : status;
        if (status != STATUS_OK || session->timed_out)
            end_command(self);
        if (self->kill_at && clock_seconds() > self->kill_at)
            signal_all(self, SIGKILL);
        reap(self);
    }
    session->seconds = self->found ? clock_seconds() - self->found : 0;
    return status;
}

static Status find_program(Pool *pool, const char *name, Diag *diag, const char **program)
{
    TRY(process_find(pool, name, program));
    if (!*program && path_is_file(name))
        return strchr(name, '/')
                   ? FAIL_INPUT(
                         diag,
                         "%s: is not executable; name the program that runs it, or use chmod +x",
                         name)
                   : FAIL_INPUT(diag, "%s: the command was not found; write ./%s", name, name);
    if (!*program)
        return FAIL_INPUT(diag,
                          "%s: the command was not found; after --, type the command that runs "
                          "your model",
                          name);
    if (process_is_static(*program))
        return FAIL_INPUT(diag,
                          "%s: is linked statically, so no adapter can be loaded into it; build it "
                          "with shared libraries",
                          name);
    return STATUS_OK;
}

static Status read_answers(Pool *pool, const char *work, Diag *diag, Session *session)
{
    char *told;
    TRY(directory_read(pool, work, "refusal", &told, NULL));
    if (told)
        return FAIL_INPUT(diag, "%s", told);
    TRY(directory_read(pool, work, "unsaved", &told, NULL));
    session->unsaved = told;
    TRY(directory_read(pool, work, "again", &told, NULL));
    session->again = session->again || told;
    return STATUS_OK;
}

Status session_run(Pool *pool, const SessionSpec *spec, Diag *diag, Session *session)
{
    SCRATCH(scratch);
    WordList words = {0};
    WordList environment = {0};
    ProcessSpec process = {.words = &words,
                           .environment = &environment,
                           .log = spec->log,
                           .output_to_error = spec->output_to_error};
    Watch self = {.pool = pool, .spec = spec, .diag = diag, .session = session};
    int listener;
    *session = (Session){0};
    TRY(find_program(&scratch, spec->command[0], diag, &process.program));
    TRY(word_list_extend(&scratch, &words, spec->command));
    TRY(takeover_open(&scratch, spec, diag, &environment, &listener));
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    TRY(process_start(&process, diag, &self.child));
    self.group = spec->log ? self.child : 0;
    if (diag->interrupts)
        diag->interrupts->deferred = true;
    Status status = watch(&self, listener);
    if (diag->interrupts)
        diag->interrupts->deferred = false;
    prctl(PR_SET_CHILD_SUBREAPER, 0);
    TRY(status);
    return read_answers(pool, spec->task.work, diag, session);
}

/* The last of what it printed, on one line. */
static Status quote_log(Pool *pool, const char *log, const char **quoted)
{
    char *text = NULL;
    size_t size = 0;
    *quoted = "";
    if (log)
        TRY(directory_read(pool, NULL, log, &text, &size));
    if (!text || !*words_trim(text))
        return STATUS_OK;
    text = words_trim(text + (size > LOG_TAIL ? size - LOG_TAIL : 0));
    for (char *at = text; (at = strchr(at, '\n'));)
        *at = ' ';
    FORMAT(pool, *quoted, " (its output ends: %s)", text);
    return STATUS_OK;
}

Status session_check(const SessionSpec *spec, const Session *session, Diag *diag)
{
    SCRATCH(scratch);
    const char *name = spec->command[0];
    const char *said;
    TRY(quote_log(&scratch, spec->log, &said));
    if (session->interrupt)
        return FAIL_SYSTEM(diag, "interrupted while %s was running", name);
    if (session->timed_out)
        return FAIL_INPUT(diag, "%s: did not end within %.0f s%s; check that it ends by itself",
                          name, spec->time_limit, said);
    if (spec->only_finds && session->simulator)
        return STATUS_OK;
    if (session->signal)
        return FAIL_INPUT(diag, "%s: failed, by the signal '%s'%s; check that it runs by itself",
                          name, strsignal(session->signal), said);
    if (session->exit_status)
        return FAIL_INPUT(diag, "%s: failed with exit status %d%s; check that it runs by itself",
                          name, session->exit_status, said);
    if (session->simulator)
        return STATUS_OK;
    return FAIL_INPUT(
        diag,
        "%s: ran no simulation of %s%s; give the command that runs your model, linked "
        "with shared libraries",
        name, spec->simulator ? spec->simulator->title : SIMULATORS_IN_WORDS, said);
}

Status session_run_checked(Pool *pool, const SessionSpec *spec, Diag *diag, Session *session)
{
    TRY(session_run(pool, spec, diag, session));
    return session_check(spec, session, diag);
}
