/* Stepping through a trace for its least increments and its YAWNS windows. */
#include "trace/replay.h"

#include "base/number.h"
#include "trace/windows.h"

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
    const TraceEvent *event = trace->event;
    const TraceEvent *end = event + trace->count;
    while (event < end - 1 && event->time < from)
        event++;
    double start = event->time;
    Counts counts = {.events = (double)(end - event)};
    double width = greater(lookahead, (end[-1].time - start) / counts.events);
    double count = 0;
    for (; event < end; event++) {
        double here = floor((event->time - start) / width);
        count = here == counts.spans ? count + 1 : 1;
        counts.squares += 2 * count - 1;
        counts.spans = here;
    }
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
static void find_bursts(const Trace *trace, double lookahead, double warmup, Replay *replay)
{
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

typedef struct {
    const Recording *recording;
    const Mapping *mapping;
    Count *counts; /* of the window */
    size_t count;
    uint32_t *slot; /* by LP: its place in `counts` + 1; all 0 between windows, as is `load` */
    double *load;   /* by processor */
} Counter;

static Sums count_window(Counter *counter, const Window *window)
{
    const TraceEvent *event = counter->recording->trace.event;
    Sums sums = {.windows = 1, .events = (double)(window->last - window->first)};
    counter->count = 0;
    for (size_t i = window->first; i < window->last; i++) {
        uint32_t lp = event[i].target;
        double work = recording_work(counter->recording, i);
        if (!counter->slot[lp]) {
            counter->counts[counter->count] = (Count){lp, 0};
            counter->slot[lp] = (uint32_t)++counter->count;
        }
        counter->counts[counter->slot[lp] - 1].events++;
        sums.work += work;
        sums.peak = greater(sums.peak, counter->load[mapping_of(counter->mapping, lp)] += work);
    }
    for (const Count *count = counter->counts; count < counter->counts + counter->count; count++) {
        counter->slot[count->lp] = 0;
        counter->load[mapping_of(counter->mapping, count->lp)] = 0;
    }
    return sums;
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

Status replay_windows(Pool *pool, const Recording *recording, const Scenario *scenario, Diag *diag,
                      Replay *replay)
{
    SCRATCH(scratch);
    const Trace *trace = &recording->trace;
    double warmup = recording->warmup;
    Counter counter = {.recording = recording, .mapping = &scenario->mapping};
    Tally tally;
    Sums spans[TIMELINE_POINTS] = {0};
    NEW(&scratch, counter.load, scenario->mapping.processors);
    NEW(&scratch, counter.counts, scenario->lps);
    NEW(&scratch, counter.slot, scenario->lps);
    TRY(tally_open(&scratch, scenario->lps, false, &tally));
    *replay = (Replay){0};
    double first = trace->event[0].time;
    double width = greater(trace->event[trace->count - 1].time - first, 1e-300) / TIMELINE_POINTS;
    for (Windows windows = windows_all(recording, scenario->lookahead); windows_next(&windows);
         replay->windows++) {
        double start = windows.window.start;
        Sums window = count_window(&counter, &windows.window);
        if (start >= warmup) {
            tally_add(&tally, &window, counter.counts, counter.count);
            tally_stamp(&tally, start, start + scenario->lookahead);
        }
        Sums *span = &spans[(size_t)lesser((start - first) / width, TIMELINE_POINTS - 1)];
        *span = (Sums){
            .windows = 1, .work = span->work + window.work, .peak = span->peak + window.peak};
    }
    if (!tally_batches(&tally))
        return FAIL_INPUT(diag,
                          "no window starts after the warm-up, which ends at %s; lower --warmup",
                          times_show(&trace->timebase, warmup + trace->origin, 6).text);
    draw_timeline(spans, first, width, replay);
    find_bursts(trace, scenario->lookahead, warmup, replay);
    return observed_from(pool, &tally, scenario, &replay->observed);
}
