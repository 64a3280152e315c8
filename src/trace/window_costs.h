/* What the windows of a recording cost under a mapping. */
#ifndef TRACE_WINDOW_COSTS_H
#define TRACE_WINDOW_COSTS_H

#include "trace/windows.h"

typedef struct {
    Window window;
    double work;
    double remote;  /* events that are sent to another processor */
    double peak;    /* the most work on one processor */
    double busiest; /* the most work and messages */
} WindowCost;

typedef struct {
    Windows windows;
    const Mapping *mapping;
    double message; /* in units of grain */
    int threads;
    size_t stride;
    double *load; /* [thread * stride + processor]; all 0 between windows */
    WindowCost *batch;
    size_t capacity, count, taken;
} WindowCosts;

/* It plays the windows that `windows` has yet to step through. */
Status window_costs_open(Pool *pool, Windows windows, const Mapping *mapping, double message,
                         WindowCosts *costs);

/* The next window, or NULL after the last. It is valid until the next call. */
const WindowCost *window_costs_next(WindowCosts *costs);

#endif
