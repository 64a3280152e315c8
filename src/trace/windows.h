/* Stepping through the YAWNS windows of a recording, or through a sample of them. */
#ifndef TRACE_WINDOWS_H
#define TRACE_WINDOWS_H

#include "trace/recording.h"

/* Its events are first .. last - 1, and its sends likewise in the recording's `sending`. */
typedef struct {
    double start;
    size_t first, last, first_send, last_send;
} Window;

typedef struct {
    const Recording *recording;
    double lookahead;
    Window window;
    double stride;          /* events of the trace for each one of the sample */
    size_t stretch, length; /* the first event of this stretch, and how many one should have */
    bool silent;            /* set by a caller that needs no sends; windows then have none */
} Windows;

/* Every window of the trace. The lookahead may be infinite. */
Windows windows_all(const Recording *recording, double lookahead);

/* Stretches of whole windows, spread evenly from the warm-up on, with about `events` in all. */
Windows windows_sample(const Recording *recording, double lookahead, size_t events);

/* Moves `window` on. False after the last. */
bool windows_next(Windows *windows);

#endif
