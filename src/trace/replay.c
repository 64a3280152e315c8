/* Stepping through a trace for its least increments and its YAWNS windows. */
#include "trace/replay.h"

#include "base/number.h"
#include "trace/window_costs.h"

static void note_edge(Crossings *crossings, const TraceEvent *event)
{
    for (uint32_t i = 0; i < crossings->edges; i++)
        if (crossings->source[i] == event->source && crossings->target[i] == event->target)
            return;
    if (crossings->edges == BINDING_EDGES)
        return;
    crossings->source[crossings->edges] = event->source;
    crossings->target[crossings->edges++] = event->target;
}

Crossings replay_crossings(const Trace *trace, const Mapping *mapping, double lookahead)
{
    Crossings crossings = {.least = HUGE_VAL};
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        double increment = trace_increment(trace, event);
        if (event->source == NONE ||
            mapping_of(mapping, event->source) == mapping_of(mapping, event->target))
            continue;
        crossings.crossing++;
        crossings.too_short += trace_is_short(trace, event, lookahead);
        /* Increments are differences of rounded times, so those within 1e-9 count as equal. */
        if (increment < crossings.least * (1 - 1e-9))
            crossings.edges = 0;
        crossings.least = lesser(crossings.least, increment);
        if (increment <= crossings.least * (1 + 1e-9))
            note_edge(&crossings, event);
    }
    return crossings;
}

typedef struct {
    double spans, events, squares; /* of the counts in equal spans */
} Counts;

/* The spans are as long as a window, or long enough to hold one event on average. The trace ends
 * within the last, which `whole` leaves out. */
static Counts count_spans(const Trace *trace, double lookahead, double from, bool whole)
{
    size_t first = trace_find_event(trace, from);
    const TraceEvent *end = trace->event + trace->count;
    const TraceEvent *event = first < trace->count ? trace->event + first : end - 1;
    double start = event->time;
    double events = (double)(end - event);
    double width = greater(lookahead, (end[-1].time - start) / events);
    int64_t span = 0;
    int64_t in_span = 0;
    int64_t squares = 0;
    for (; event < end; event++) {
        int64_t here = (int64_t)((event->time - start) / width);
        in_span = (here == span) * in_span + 1;
        squares += 2 * in_span - 1;
        span = here;
    }
    Counts counts = {(double)span, events, (double)squares};
    double count = (double)in_span;
    if (whole)
        return (Counts){counts.spans, counts.events - count, counts.squares - count * count};
    counts.spans++;
    return counts;
}

static double dispersion_of(Counts counts)
{
    return counts.squares / counts.events - counts.events / counts.spans;
}

static double mean_increment(const Trace *trace)
{
    double sum = 0;
    double sent = 0;
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        sum += event->source == NONE ? 0 : trace_increment(trace, event);
        sent += event->source != NONE;
    }
    return sum / greater(sent, 1);
}

/* Over n spans, n times the dispersion is about chi-squared, whose cube root is about normal
 * (Wilson and Hilferty 1931). */
void replay_bursts(const Recording *recording, double lookahead, Replay *replay)
{
    const Trace *trace = &recording->trace;
    double warmup = recording->warmup;
    double first = trace->event[0].time;
    double hop = mean_increment(trace);
    Counts late = count_spans(trace, lookahead, greater(warmup, first + STARTING_HOPS * hop), true);
    replay->hops = (trace->event[trace->count - 1].time - first) / greater(hop, 1e-300);
    replay->dispersion = dispersion_of(count_spans(trace, lookahead, warmup, false));
    if (!(late.spans >= 8))
        return;
    double variance = 2 / (9 * late.spans);
    replay->least_dispersion = dispersion_of(late) / pow(1 - variance + 3.09 * sqrt(variance), 3);
}

static void draw_timeline(const Sums *spans, double first, double width, Replay *replay)
{
    for (uint32_t i = 0; i < TIMELINE_POINTS; i++) {
        if (!(spans[i].peak > 0))
            continue;
        replay->time[replay->points] = first + (i + 0.5) * width;
        replay->parallelism[replay->points++] = spans[i].work / spans[i].peak;
    }
}

/* The tally's events by LP: those from `first` on. */
static Status count_by_lp(const Recording *recording, size_t first, Tally *tally)
{
    SCRATCH(scratch);
    double *events;
    double *work;
    TRY(recording_loads(&scratch, recording, first, &events, &work));
    for (uint32_t lp = 0; lp < tally->lps; lp++)
        tally->events[lp] = (uint64_t)events[lp];
    return STATUS_OK;
}

Status replay_windows(Pool *pool, const Recording *recording, const Scenario *scenario, Diag *diag,
                      Replay *replay)
{
    SCRATCH(scratch);
    const Trace *trace = &recording->trace;
    double warmup = recording->warmup;
    Windows windows = windows_all(recording, scenario->lookahead);
    WindowCosts costs;
    Tally tally;
    Sums spans[TIMELINE_POINTS] = {0};
    windows.silent = true;
    TRY(window_costs_open(&scratch, windows, &scenario->mapping, 0, &costs));
    TRY(tally_open(&scratch, scenario->lps, false, &tally));
    *replay = (Replay){0};
    double first = trace->event[0].time;
    double width = greater(trace->event[trace->count - 1].time - first, 1e-300) / TIMELINE_POINTS;
    size_t unmeasured = 0;
    for (const WindowCost *played; (played = window_costs_next(&costs)); replay->windows++) {
        double start = played->window.start;
        Sums window = {.windows = 1,
                       .events = (double)(played->window.last - played->window.first),
                       .work = played->work,
                       .peak = played->peak};
        if (start >= warmup) {
            tally_add(&tally, &window, NULL, 0);
            tally_stamp(&tally, start, start + scenario->lookahead);
        } else {
            unmeasured = played->window.last;
        }
        Sums *span = &spans[(size_t)lesser((start - first) / width, TIMELINE_POINTS - 1)];
        *span = (Sums){
            .windows = 1, .work = span->work + window.work, .peak = span->peak + window.peak};
    }
    if (!tally_batches(&tally))
        return FAIL_INPUT(diag,
                          "no window starts after the warm-up, which ends at %s; lower --warmup",
                          times_show(&trace->timebase, warmup + trace->origin, 6).text);
    TRY(count_by_lp(recording, unmeasured, &tally));
    draw_timeline(spans, first, width, replay);
    return observed_from(pool, &tally, scenario, &replay->observed);
}
