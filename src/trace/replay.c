/* Stepping through a trace for its least increments and its YAWNS windows. */
#include "trace/replay.h"

#include "base/number.h"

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
    Crossings crossings = {.least = HUGE_VAL, .least_positive = HUGE_VAL};
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        double increment = event->time - event->sent;
        if (increment > 0)
            crossings.least_positive = lesser(crossings.least_positive, increment);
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

/* The spans are as long as a window, or long enough to hold one event on average. */
static double find_dispersion(const Trace *trace, double lookahead, double warmup)
{
    const TraceEvent *event = trace->event;
    const TraceEvent *end = event + trace->count;
    while (event->time < warmup)
        event++;
    double start = event->time;
    double events = (double)(end - event);
    double width = greater(lookahead, (end[-1].time - start) / events);
    double squares = 0;
    double span = 0;
    for (double count = 0; event < end; event++) {
        double here = floor((event->time - start) / width);
        count = here == span ? count + 1 : 1;
        squares += 2 * count - 1;
        span = here;
    }
    return squares / events - events / (span + 1);
}

/* Counts the events from *at to before `end`, and at least one. `slot` is 0 between calls. */
static size_t count_window(const Trace *trace, size_t *at, double end, uint32_t *slot,
                           Count *counts)
{
    size_t count = 0;
    for (double start = trace->event[*at].time; *at < trace->count; ++*at) {
        const TraceEvent *event = &trace->event[*at];
        if (event->time >= end && event->time > start)
            break;
        if (!slot[event->target]) {
            counts[count] = (Count){event->target, 0};
            slot[event->target] = (uint32_t)++count;
        }
        counts[slot[event->target] - 1].events++;
    }
    for (size_t i = 0; i < count; i++)
        slot[counts[i].lp] = 0;
    return count;
}

static void draw_timeline(const Sums *spans, double first, double width, Replay *replay)
{
    for (uint32_t i = 0; i < TIMELINE_POINTS; i++) {
        if (spans[i].windows == 0)
            continue;
        replay->time[replay->points] = first + (i + 0.5) * width;
        replay->parallelism[replay->points++] = spans[i].work / spans[i].peak;
    }
}

Status replay_windows(Pool *pool, const Trace *trace, const Scenario *scenario, double warmup,
                      Diag *diag, Replay *replay)
{
    SCRATCH(scratch);
    Meter meter = {scenario->grain, scenario->mapping.processor, NULL};
    Tally tally;
    Count *counts;
    uint32_t *slot;
    Sums spans[TIMELINE_POINTS] = {0};
    NEW(&scratch, meter.load, scenario->mapping.processors);
    NEW(&scratch, counts, scenario->lps);
    NEW(&scratch, slot, scenario->lps);
    TRY(tally_open(&scratch, scenario->lps, false, &tally));
    *replay = (Replay){0};
    double first = trace->event[0].time;
    double width = greater(trace->event[trace->count - 1].time - first, 1e-300) / TIMELINE_POINTS;
    for (size_t at = 0; at < trace->count; replay->windows++) {
        double start = trace->event[at].time;
        size_t count = count_window(trace, &at, start + scenario->lookahead, slot, counts);
        Sums window = meter_window(&meter, counts, count);
        if (start >= warmup)
            tally_add(&tally, &window, counts, count);
        Sums *span = &spans[(size_t)lesser((start - first) / width, TIMELINE_POINTS - 1)];
        *span = (Sums){
            .windows = 1, .work = span->work + window.work, .peak = span->peak + window.peak};
    }
    if (!tally_batches(&tally))
        return FAIL_INPUT(
            diag, "no window starts after the warm-up, which ends at %g; lower --warmup", warmup);
    draw_timeline(spans, first, width, replay);
    replay->dispersion = find_dispersion(trace, scenario->lookahead, warmup);
    return observed_from(pool, &tally, scenario, &replay->observed);
}
