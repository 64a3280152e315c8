/* The clocks of this process, and its memory. */
#include "stopwatch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
