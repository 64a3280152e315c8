/* Finding the ends of windows, by galloping. */
#include "trace/windows.h"

/* Enough to see a model's phases, and few enough that each holds many windows. */
enum { STRETCHES = 64 };

static double time_at(const Recording *recording, bool sends, size_t index)
{
    const TraceEvent *event = recording->trace.event;
    return sends ? event[recording->sending[index]].sent : event[index].time;
}

/* The first index from `low` whose time is `end` or later, and later than `start`. */
static inline size_t gallop(const Recording *recording, bool sends, size_t low, double start,
                            double end)
{
    size_t count = sends ? recording->sends : recording->trace.count;
    for (size_t step = 1, growing = 1; step; step = growing ? 2 * step : step / 2) {
        double time = low + step <= count ? time_at(recording, sends, low + step - 1) : HUGE_VAL;
        bool before = time < end || time <= start;
        low += before ? step : 0;
        growing &= before;
    }
    return low;
}

Windows windows_all(const Recording *recording, double lookahead)
{
    return (Windows){
        .recording = recording, .lookahead = lookahead, .stride = 1, .length = SIZE_MAX};
}

Windows windows_sample(const Recording *recording, double lookahead, size_t events)
{
    Windows windows = windows_all(recording, lookahead);
    windows.stretch = windows.window.last = trace_find_event(&recording->trace, recording->warmup);
    windows.stride =
        greater((double)(recording->trace.count - windows.stretch) / (double)events, 1);
    windows.length = events / STRETCHES + 1;
    return windows;
}

bool windows_next(Windows *windows)
{
    const Recording *recording = windows->recording;
    Window *window = &windows->window;
    if (window->last - windows->stretch >= windows->length)
        window->last = windows->stretch +=
            (size_t)((double)(window->last - windows->stretch) * windows->stride);
    if (window->last >= recording->trace.count)
        return false;
    window->first = window->last;
    window->start = recording->trace.event[window->first].time;
    double end = recording_window_end(window->start, windows->lookahead);
    window->last = gallop(recording, false, window->first + 1, window->start, end);
    if (windows->silent)
        return true;
    window->first_send = gallop(recording, true, window->last_send, -HUGE_VAL, window->start);
    window->last_send = gallop(recording, true, window->first_send, window->start, end);
    return true;
}
