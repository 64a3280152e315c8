/* A child that copies standard input into a pipe. The job cannot open the input itself, since that
 * may be a socket, another user's, or a file that is partly read. */
#include "cli/job/feed.h"

#include "cli/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define FEED_VARIABLE "EPHOLD_PREDICT_INPUT"

struct Feed {
    pid_t copier; /* 0 once it is gone */
    int pipe;     /* the end to read */
    int error;    /* the copier's errno */
};

/* Returns 0, or the error of a read. */
static int copy_input(int to)
{
    char bytes[1 << 16];
    interrupt_release();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (;;) {
        ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
        if (count <= 0)
            return count ? errno : 0;
        for (ssize_t at = 0, sent; at < count; at += sent)
            if ((sent = write(to, bytes + at, (size_t)(count - at))) < 0)
                return errno;
    }
}

static void stop(void *object)
{
    Feed *feed = object;
    int ending = 0;
    if (feed->copier <= 0)
        return;
    kill(feed->copier, SIGKILL);
    waitpid(feed->copier, &ending, 0);
    close(feed->pipe);
    *feed = (Feed){.error = WIFEXITED(ending) ? WEXITSTATUS(ending) : 0};
}

static Status fail_input(int error, Diag *diag)
{
    return FAIL_SYSTEM(diag, "standard input: cannot be read by the job: %s; name a file instead",
                       strerror(error));
}

Status feed_open(Pool *pool, Diag *diag, Feed **feed)
{
    int ends[2];
    const char *path;
    NEW(pool, *feed, 1);
    TRY(pool_defer(pool, stop, *feed));
    pid_t copier = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (copier < 0)
        return fail_input(errno, diag);
    if (copier == 0)
        _exit(copy_input(ends[1]));
    close(ends[1]);
    **feed = (Feed){.copier = copier, .pipe = ends[0]};
    FORMAT(pool, path, "/proc/%ld/fd/%d", (long)getpid(), ends[0]);
    return setenv(FEED_VARIABLE, path, 1) == 0 ? STATUS_OK : STATUS_MEMORY;
}

Status feed_check(Feed *feed, Diag *diag)
{
    stop(feed);
    return feed->error ? fail_input(feed->error, diag) : STATUS_OK;
}

Status feed_adopt(Diag *diag)
{
    const char *path = getenv(FEED_VARIABLE);
    return !path || freopen(path, "r", stdin) ? STATUS_OK : fail_input(errno, diag);
}
