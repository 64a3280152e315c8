/* Playing as much of an event graph as a bounded effort allows, and scaling that to the whole. Null
 * messages grow with virtual time even where nothing happens, so an event graph takes
 *
 *     (seconds for a unit of idle time) span + (further seconds for a unit of work) work.
 *
 * The first comes from a slice without events, and the second from slices chosen by their work. */
#include "timing/cmb/cmb.h"

#include "base/number.h"
#include "timing/cmb/lp.h"
#include "timing/cmb/rank.h"

/* Efforts, as a Play counts them: what to aim for, what a step is expected to take, and how far
 * the slices may overrun. */
static const double idle_effort = 4e5;
static const double busy_effort = 3e6;
static const double step_effort = 16;
static const double overrun = 4;

/* A slice's ends act as barriers, so it should hold many lookaheads. */
static const double fewest_lookaheads = 2;
static const double ample_lookaheads = 100;
static const double most_slices = 32;

typedef struct {
    const TimingSpec *spec;
    const CmbRules *rules;
    CmbNet net;
    double span; /* of virtual time: just over the event graph's */
} Rating;

static void add_played(Played *sum, const Played *part, double weight)
{
    sum->seconds += weight * part->seconds;
    sum->on_events += weight * part->on_events;
    sum->on_nulls += weight * part->on_nulls;
    sum->nulls += weight * part->nulls;
    sum->effort += weight * part->effort;
}

/* Where playing is too much: each channel carries one null message in each lookahead. */
static Status count_idle(const Rating *rating, Played *idle)
{
    SCRATCH(scratch);
    const Scenario *mapped = rating->spec->mapped;
    const Costs *costs = &rating->spec->costs;
    uint32_t processors = mapped->mapping.processors;
    double *channels;
    NEW(&scratch, channels, processors);
    for (uint32_t lp = 0; lp < mapped->lps; lp++) {
        size_t degree = graph_degree(&mapped->network.graph, lp);
        channels[mapping_of(&mapped->mapping, lp)] +=
            degree || !rating->net.restarts ? (double)degree : mapped->lps;
    }
    for (uint32_t p = 0; rating->rules->by_rank && p < processors; p++)
        channels[p] = lesser(channels[p], processors - 1);
    double between_lps = (costs->null + costs->remote_null * (processors - 1)) / processors;
    double each = rating->rules->by_rank ? cost_rank_null(costs) : between_lps;
    double most = channels[number_argmax(channels, processors)];
    double on_nulls = most * each * (rating->rules->on_demand ? 2 : 1) / mapped->lookahead;
    *idle = (Played){.seconds = on_nulls + costs->window / mapped->lookahead,
                     .on_nulls = on_nulls,
                     .nulls = number_sum(channels, processors) / mapped->lookahead};
    return STATUS_OK;
}

/* For a unit of virtual time, from the widest slice that is affordable. The event graph's middle
 * stands for the events that are waiting. */
static Status play_idle(const Rating *rating, Played *idle)
{
    const TimingSpec *spec = rating->spec;
    Slice slice = {.first = spec->event_graph->count / 2,
                   .last = spec->event_graph->count / 2,
                   .width = lesser(fewest_lookaheads * spec->mapped->lookahead, rating->span)};
    TRY(count_idle(rating, idle));
    for (double spent = 0; !rating->net.too_many_channels && spent < idle_effort;) {
        Played played;
        TRY(cmb_play(spec, rating->rules, &rating->net, slice, overrun * busy_effort, &played));
        if (!played.finished)
            break;
        *idle = (Played){.finished = true};
        add_played(idle, &played, 1 / slice.width);
        spent += played.effort;
        if (slice.width == rating->span)
            break;
        slice.width = lesser(slice.width * clamp(idle_effort / played.effort, 2, 16), rating->span);
    }
    return STATUS_OK;
}

/* Of the slices that tile the event graph, the one that holds a step. */
static Slice slice_around(const Rating *rating, uint32_t step, double width)
{
    const EventGraph *event_graph = rating->spec->event_graph;
    double offset = width * floor((event_graph->step[step].time - event_graph->start) / width);
    Slice slice = {.first = step,
                   .last = step + 1,
                   .start = lesser(event_graph->start + offset, event_graph->step[step].time)};
    while (slice.first && event_graph->step[slice.first - 1].time >= slice.start)
        slice.first--;
    while (slice.last < event_graph->count &&
           event_graph->step[slice.last].time - slice.start < width)
        slice.last++;
    slice.width =
        greater(lesser(width, rating->span - offset),
                nextafter(event_graph->step[slice.last - 1].time - slice.start, HUGE_VAL));
    return slice;
}

static double slice_work(const EventGraph *event_graph, Slice slice)
{
    double work = 0;
    for (uint32_t i = slice.first; i < slice.last; i++)
        work += event_graph->step[i].work;
    return work;
}

/* What the events add to idle time, from `count` slices. Each is chosen in proportion to its work,
 * so it counts in inverse proportion (Hansen and Hurwitz, 1943). */
static Status play_busy(const Rating *rating, const Played *idle, uint32_t count, double width,
                        Played *added)
{
    const EventGraph *event_graph = rating->spec->event_graph;
    uint32_t step = 0;
    double passed = 0;
    *added = (Played){0};
    for (uint32_t k = 0; k < count; k++) {
        Played played;
        while (step + 1 < event_graph->count &&
               passed + event_graph->step[step].work < event_graph->work * (k + 0.5) / count)
            passed += event_graph->step[step++].work;
        Slice slice = slice_around(rating, step, width);
        TRY(cmb_play(rating->spec, rating->rules, &rating->net, slice,
                     overrun * busy_effort - added->effort, &played));
        if (!played.finished)
            return STATUS_OK;
        double effort = added->effort + played.effort;
        add_played(&played, idle, -slice.width);
        add_played(added, &played, event_graph->work / count / slice_work(event_graph, slice));
        added->effort = effort;
    }
    added->finished = true;
    return STATUS_OK;
}

static Status play_sample(const Rating *rating, const Played *idle, Played *added)
{
    double lookahead = rating->spec->mapped->lookahead;
    double for_steps = step_effort * rating->spec->event_graph->count;
    double affordable = busy_effort / (idle->effort + for_steps / rating->span);
    affordable = greater(affordable, fewest_lookaheads * lookahead);
    if (affordable >= rating->span)
        return play_busy(rating, idle, 1, rating->span, added);
    double count = floor(clamp(affordable / (ample_lookaheads * lookahead), 1, most_slices));
    double tiles = ceil(rating->span * count / affordable);
    return play_busy(rating, idle, (uint32_t)count, rating->span / tiles, added);
}

/* Time spent waiting is put down to null messages as far as it would pass without any event. */
static Limit find_limit(const TimingSpec *spec, const Busy *busy, const Played *whole,
                        double idle_seconds)
{
    double perfect = spec->costs.event * spec->event_graph->work / spec->mapped->mapping.processors;
    double busiest = busy->busiest;
    double hottest = greater(busy->hottest, perfect);
    bool hot = hottest > 0.75 * busiest && hottest > perfect;
    double nulls = lesser(greater(whole->on_nulls, idle_seconds), whole->seconds - busiest);
    double loss[] = {
        [LIMIT_NONE] = 0.1 * perfect,
        [LIMIT_HOT_LP] = (hot ? busiest : hottest) - perfect,
        [LIMIT_IMBALANCE] = hot ? 0 : busiest - hottest,
        [LIMIT_FEW_EVENTS] = whole->seconds - busiest - nulls - whole->on_events,
        [LIMIT_COMMUNICATION] = whole->on_events,
        [LIMIT_NULL_MESSAGES] = nulls,
    };
    return (Limit)number_argmax(loss, COUNT_OF(loss));
}

static Status rate(const TimingSpec *sequential, const CmbRules *rules, Timing *timing)
{
    SCRATCH(scratch);
    TimingSpec inflated = *sequential;
    inflated.costs.event *= 1 + inflated.costs.inflation;
    const TimingSpec *spec = &inflated;
    const EventGraph *event_graph = spec->event_graph;
    Rating rating = {.spec = spec, .rules = rules};
    Busy busy;
    double critical_path;
    Played idle;
    Played whole = {0};
    *timing = timing_unknown();
    if (!(event_graph->work > 0))
        return STATUS_OK;
    rating.span = nextafter(
        greater(event_graph->end - event_graph->start, spec->mapped->lookahead * 1e-9), HUGE_VAL);
    TRY(rules->net(&scratch, spec, &rating.net));
    TRY(timing_busy(spec, event_graph->count, &busy));
    TRY(timing_critical_path(spec, spec->costs.event, &critical_path));
    TRY(play_idle(&rating, &idle));
    if (idle.finished)
        TRY(play_sample(&rating, &idle, &whole));
    double least = greater(busy.busiest, critical_path);
    if (!whole.finished)
        whole = (Played){.seconds = least};
    add_played(&whole, &idle, rating.span);
    whole.seconds = greater(whole.seconds, least);
    double work = sequential->costs.event * event_graph->work;
    double shared = spec->costs.shared * work;
    timing->speedup = (work + shared) / (whole.seconds + shared);
    timing->nulls_per_event = greater(whole.nulls, 0) / event_graph->count;
    timing->limit = find_limit(spec, &busy, &whole, idle.seconds * rating.span);
    return STATUS_OK;
}

Status timing_cmb(const TimingSpec *spec, Timing *timing)
{
    return rate(spec, &cmb_lp_rules, timing);
}

Status timing_cmb_demand(const TimingSpec *spec, Timing *timing)
{
    return rate(spec, &cmb_demand_rules, timing);
}

Status timing_cmb_rank(const TimingSpec *spec, Timing *timing)
{
    return rate(spec, &cmb_rank_rules, timing);
}
