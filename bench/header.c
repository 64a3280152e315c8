/* A loop of equal events, for bench/recorders.py: header EVENTS [TRACE]. */
#include "../adapters/ephold_trace.h"

#include <stdlib.h>

enum { LPS = 64, STEPS_PER_EVENT = 500 };

/* A chain of dependent multiplications, which takes about a microsecond. */
static uint64_t handle(uint64_t state)
{
    for (int step = 0; step < STEPS_PER_EVENT; step++)
        state = (state ^ state >> 29) * 6364136223846793005U + 1;
    return state;
}

int main(int argc, char **argv)
{
    static EpholdTrace trace;
    bool recording = argc > 2;
    if (argc < 2 || (recording && !ephold_trace_open(&trace, argv[2], NULL)))
        return EXIT_FAILURE;
    EpholdOrigin origin = {0};
    uint64_t state = 1;
    double now = 0;
    for (long left = strtol(argv[1], NULL, 10); left > 0; left--) {
        if (recording)
            ephold_trace_begin(&trace, origin, state % LPS, now);
        state = handle(state);
        now += 1 + (double)(state >> 11) * 0x1p-53;
        origin = ephold_trace_origin(&trace);
        if (recording)
            ephold_trace_end(&trace);
    }
    printf("%.17g\n", now);
    return recording && !ephold_trace_close(&trace);
}
