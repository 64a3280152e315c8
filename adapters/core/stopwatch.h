/* Timing events, without the time that the process is off the processor. */
#ifndef EPHOLD_CORE_STOPWATCH_H
#define EPHOLD_CORE_STOPWATCH_H

#include <stdint.h>
#include <time.h>

/* A lap of over this many ns is checked against the thread's CPU time. That takes a system call,
 * which is then under 1% of the lap. */
enum { STOPWATCH_LONG_LAP = 40000 };

/* All in ns. */
typedef struct {
    int64_t now;       /* when the lap began */
    int64_t reading;   /* what reading the clock takes */
    int64_t wall, cpu; /* when the two clocks were last compared */
} Stopwatch;

static inline int64_t stopwatch_read(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

void stopwatch_open(Stopwatch *watch);

/* The time off the processor since the last such call. */
int64_t stopwatch_stall(Stopwatch *watch);

/* Begins a lap anew. */
static inline void stopwatch_skip(Stopwatch *watch)
{
    watch->now = stopwatch_read(CLOCK_MONOTONIC);
}

/* Ends a lap and begins the next. A lap takes at least 1. */
static inline int64_t stopwatch_lap(Stopwatch *watch)
{
    int64_t began = watch->now;
    stopwatch_skip(watch);
    int64_t lap = watch->now - began - watch->reading;
    if (lap > STOPWATCH_LONG_LAP)
        lap -= stopwatch_stall(watch);
    return lap > 0 ? lap : 1;
}

/* Seconds since this library was loaded. */
double stopwatch_age(void);

/* A line of /proc/self/status, such as "VmHWM", in bytes; 0 if there is none. */
double stopwatch_memory(const char *key);

typedef struct {
    int64_t off, queued; /* ns off the processor, and waiting for one */
    long sleeps;
} Hindrance;

Hindrance stopwatch_hindrance(void);

/* The ns for which other work has kept this thread from running. */
int64_t stopwatch_hindered(Hindrance since);

#endif
