/* The clocks of this process, and its memory. */
#include "stopwatch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum { READINGS = 64, BATCHES = 8 };

static int64_t loaded;

__attribute__((constructor)) static void note_loading(void)
{
    loaded = stopwatch_read(CLOCK_MONOTONIC);
}

/* A reading is timed in batches, since a clock may tick more slowly than it can be read. */
void stopwatch_open(Stopwatch *watch)
{
    watch->reading = INT64_MAX;
    for (int batch = 0; batch < BATCHES; batch++) {
        int64_t began = stopwatch_read(CLOCK_MONOTONIC);
        for (int i = 0; i < READINGS; i++)
            stopwatch_skip(watch);
        int64_t reading = (watch->now - began) / READINGS;
        watch->reading = reading < watch->reading ? reading : watch->reading;
    }
    stopwatch_stall(watch);
}

int64_t stopwatch_stall(Stopwatch *watch)
{
    int64_t cpu = stopwatch_read(CLOCK_THREAD_CPUTIME_ID);
    stopwatch_skip(watch);
    int64_t stall = (watch->now - watch->wall) - (cpu - watch->cpu);
    watch->wall = watch->now;
    watch->cpu = cpu;
    return stall > 0 ? stall : 0;
}

/* The second figure of schedstat is the time in the run queue. It leaves out what a hypervisor
 * takes. */
Hindrance stopwatch_hindrance(void)
{
    struct rusage usage = {0};
    char line[64] = "";
    char *queued = line;
    FILE *figures = fopen("/proc/thread-self/schedstat", "re");
    if (figures && fgets(line, sizeof line, figures))
        queued += strcspn(line, " ");
    if (figures)
        fclose(figures);
    getrusage(RUSAGE_THREAD, &usage);
    return (Hindrance){.off = stopwatch_read(CLOCK_MONOTONIC) -
                              stopwatch_read(CLOCK_THREAD_CPUTIME_ID),
                       .queued = strtoll(queued, NULL, 10),
                       .sleeps = usage.ru_nvcsw};
}

int64_t stopwatch_hindered(Hindrance since)
{
    Hindrance now = stopwatch_hindrance();
    int64_t lost = now.sleeps > since.sleeps ? now.queued - since.queued : now.off - since.off;
    return lost > 0 ? lost : 0;
}

double stopwatch_age(void)
{
    return 1e-9 * (double)(stopwatch_read(CLOCK_MONOTONIC) - loaded);
}

double stopwatch_memory(const char *key)
{
    FILE *status = fopen("/proc/self/status", "re");
    double bytes = 0;
    for (char line[256]; status && fgets(line, sizeof line, status);)
        if (strncmp(line, key, strlen(key)) == 0)
            bytes = 1024 * strtod(line + strlen(key) + 1, NULL);
    if (status)
        fclose(status);
    return bytes;
}
