/* A thread that waits for the signals, while all others block them. A handler would not do: METIS
 * puts its own on SIGTERM, which takes the signal for a failure, or crashes another thread. */
#include "cli/interrupt.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum { STACK_BYTES = 1 << 18 };

static sigset_t watched(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    return signals;
}

/* Unfinished files have no name yet, so there is nothing to clean up. */
static void *watch(void *message)
{
    sigset_t signals = watched();
    int number = SIGTERM;
    sigwait(&signals, &number);
    if (message)
        dprintf(STDERR_FILENO, "%sephold-predict: %s\n", isatty(STDERR_FILENO) ? "\n" : "",
                (const char *)message);
    signal(number, SIG_DFL);
    interrupt_release();
    raise(number);
    _exit(128 + number); /* process 1 of a container survives its own signals */
}

void interrupt_watch(const char *message)
{
    sigset_t signals = watched();
    pthread_attr_t attributes;
    pthread_t watcher;
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    if (pthread_create(&watcher, &attributes, watch, (void *)message) != 0)
        interrupt_release();
    pthread_attr_destroy(&attributes);
}

void interrupt_release(void)
{
    sigset_t signals = watched();
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
}
