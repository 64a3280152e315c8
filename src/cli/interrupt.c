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
    const int others[] = {SIGHUP, SIGUSR1, SIGUSR2};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        struct sigaction action;
        if (sigaction(others[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) /* by nohup */
            sigaddset(&signals, others[i]);
    }
    return signals;
}

/* Unfinished files have no name yet, so there is nothing to clean up. */
static void *watch(void *context)
{
    Watcher *watcher = context;
    const char *message = watcher->message;
    sigset_t signals = watched();
    siginfo_t heard;
    int number;
    while ((number = sigwaitinfo(&signals, &heard)) < 0 || watcher->interrupts.deferred) {
        if (number < 0)
            continue;
        watcher->interrupts.from_terminal = heard.si_code == SI_KERNEL;
        watcher->interrupts.signal = number;
    }
    if (message)
        dprintf(STDERR_FILENO, "%sephold-predict: %s\n", isatty(STDERR_FILENO) ? "\n" : "",
                message);
    signal(number, SIG_DFL);
    interrupt_release();
    raise(number);
    _exit(128 + number); /* process 1 of a container survives its own signals */
}

void interrupt_watch(Watcher *watcher)
{
    sigset_t signals = watched();
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    if (pthread_create(&thread, &attributes, watch, watcher) != 0)
        interrupt_release();
    pthread_attr_destroy(&attributes);
}

void interrupt_release(void)
{
    sigset_t signals = watched();
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
}
