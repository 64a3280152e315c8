/* Playing stretches of the steady state, and correcting their sums by what is known exactly. */
#include "predict/delays/sparse_windows.h"

#include "base/number.h"

/* A stretch is measured for about WINDOWS windows, after LEAD_IN lookaheads in which they forget
 * that none was open at its start. The regression needs FEWEST_STRETCHES to judge its error. */
enum { WINDOWS = 16, LEAD_IN = 3, FEWEST_STRETCHES = 24 };

typedef struct {
    Pool *pool;
    Walker *walker;
    double from, to, horizon; /* the part that is measured, and the end of its last window */
    double most_hops;
    double *arrivals; /* by move: of it and the earlier ones of its class */
    /* An event arrives before the horizon with chance 1 - exp(-hazard). By class: each event's,
     * and the sum over the events of this and the earlier classes. */
    double *hazard, *hazards;
    Arrival *pending;
    size_t count, capacity;
    uint32_t *busy; /* the processor of each burst in the window */
    double *load;   /* by processor; all 0 between windows */
} Sampler;

typedef struct {
    double windows, events, work, peak;
} StretchSums;

/* Classes whose population is a matter of chance get its mean, by rounding the running total. */
static Status weigh_classes(Sampler *sampler)
{
    const Walker *walker = sampler->walker;
    const Motion *motion = walker->motion;
    double placed = 0;
    double hazards = 0;
    NEW(sampler->pool, sampler->arrivals, motion->moves);
    NEW(sampler->pool, sampler->hazard, walker->steady->classes);
    NEW(sampler->pool, sampler->hazards, walker->steady->classes);
    for (uint32_t c = 0; c < walker->steady->classes; c++) {
        double mean = walker->steady->events[c];
        double events = round(placed + mean) - round(placed);
        double arrivals = 0;
        placed += mean;
        for (size_t m = motion->class_first[c]; m < motion->class_first[c + 1]; m++)
            sampler->arrivals[m] = arrivals +=
                motion_arrivals(walker->scenario, &motion->move[m], sampler->horizon);
        sampler->hazard[c] = events > 0 ? -log1p(-lesser(arrivals / mean, 1 - 1e-6)) : 0;
        sampler->hazards[c] = hazards += events * sampler->hazard[c];
    }
    return STATUS_OK;
}

/* The events lie end to end, each as long as its hazard, and those that a Poisson process hits are
 * the ones that arrive. That skips the others at no cost. */
static Status draw_arrivals(Sampler *sampler)
{
    Walker *walker = sampler->walker;
    const Motion *motion = walker->motion;
    uint32_t classes = walker->steady->classes;
    double at = -log(random_uniform(&walker->random));
    for (sampler->count = 0; at < sampler->hazards[classes - 1]; sampler->count++) {
        size_t c = number_search(sampler->hazards, classes, at);
        size_t first = motion->class_first[c];
        size_t moves = motion->class_first[c + 1] - first;
        double share = random_uniform(&walker->random) * sampler->arrivals[first + moves - 1];
        const Move *move =
            &motion->move[first + number_search(sampler->arrivals + first, moves, share)];
        if (sampler->count == sampler->capacity) {
            RESERVE(sampler->pool, sampler->pending, sampler->capacity, sampler->count + 1);
            RESIZE(sampler->pool, sampler->busy, sampler->capacity);
        }
        sampler->pending[sampler->count] = walker_arrive(walker, move, sampler->horizon);
        at += fmod(sampler->hazards[c] - at, sampler->hazard[c]) -
              log(random_uniform(&walker->random));
    }
    return STATUS_OK;
}

/* Plays the window at `start`, and returns the start of the next. A window counts by the share of
 * it that lies in the measured part, which leaves the sums unbiased and steadier than a count. */
static double play_window(Sampler *sampler, double start, StretchSums *stretch)
{
    const Scenario *scenario = sampler->walker->scenario;
    double end = start + scenario->lookahead;
    double weight =
        greater(lesser(end, sampler->to) - greater(start, sampler->from), 0) / scenario->lookahead;
    double next = HUGE_VAL;
    double peak = 0;
    size_t bursts = 0;
    for (Arrival *event = sampler->pending; event < sampler->pending + sampler->count; event++) {
        if (event->time < end || event->time == start) {
            uint32_t processor = sampler->busy[bursts++] =
                mapping_of(&scenario->mapping, event->lp);
            Burst burst = walker_burst(sampler->walker, event, end, sampler->most_hops);
            stretch->events += weight * burst.events;
            stretch->work += weight * burst.work;
            peak = greater(peak, sampler->load[processor] += burst.work);
        }
        next = lesser(next, event->time);
    }
    while (bursts)
        sampler->load[sampler->busy[--bursts]] = 0;
    stretch->windows += weight;
    stretch->peak += weight * peak;
    return next;
}

static Status play_stretch(Sampler *sampler, StretchSums *stretch)
{
    double start = HUGE_VAL;
    *stretch = (StretchSums){0};
    TRY(draw_arrivals(sampler));
    for (size_t i = 0; i < sampler->count; i++)
        start = lesser(start, sampler->pending[i].time);
    while (start < sampler->to)
        start = play_window(sampler, start, stretch);
    return STATUS_OK;
}

/* The mean of y, with a control variate x whose mean is known to be 1: the regression line, read
 * there. *error is its relative standard error. */
static double control_mean(const PairSums *c, double *error)
{
    double xx = c->xx - c->x * c->x / c->n;
    double xy = c->xy - c->x * c->y / c->n;
    double yy = c->yy - c->y * c->y / c->n;
    double slope = xx > 1e-9 * c->xx ? xy / xx : 0;
    double mean = (c->y + slope * (c->n - c->x)) / c->n;
    *error = sqrt(greater(yy - slope * xy, 0)) / c->n / mean;
    return mean;
}

/* A window opens at least once for each burst where they are rare, and once a lookahead where
 * they are not. Times are held below 1e12 lookaheads, so that a window keeps a width. */
static Status open_sampler(Sampler *sampler, double bursts)
{
    const Walker *walker = sampler->walker;
    double lookahead = walker->scenario->lookahead;
    sampler->from = LEAD_IN * lookahead;
    sampler->to = sampler->from + lookahead * lesser(WINDOWS * (1 + 1 / bursts), 1e12);
    sampler->horizon = sampler->to + lookahead;
    sampler->most_hops =
        greater(4 * walker->effort.events / FEWEST_STRETCHES / WINDOWS / (1 + bursts), 50);
    NEW(sampler->pool, sampler->load, walker->scenario->mapping.processors);
    return weigh_classes(sampler);
}

Status sparse_windows_sample(Walker *walker, double bursts, double *span, double *parallelism)
{
    SCRATCH(scratch);
    const Scenario *scenario = walker->scenario;
    Sampler sampler = {.pool = &scratch, .walker = walker};
    TRY(open_sampler(&sampler, bursts));
    double length = sampler.to - sampler.from;
    double events = length * number_sum(walker->motion->rate, scenario->lps);
    double work = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        work += length * walker->motion->rate[lp] * scenario->grain[lp];
    PairSums windows = {0};
    PairSums peaks = {0};
    double errors[2] = {0};
    /* A sample can look steady only because something rare has not happened yet. */
    double fewest = lesser(1 / walker->effort.precision, walker->effort.events / events / 4);
    while (windows.n < greater(fewest, FEWEST_STRETCHES) ||
           (walker->fired < walker->effort.events &&
            greater(errors[0], errors[1]) > walker->effort.precision)) {
        StretchSums stretch;
        TRY(play_stretch(&sampler, &stretch));
        pair_sums_add(&windows, stretch.events / events, stretch.windows);
        pair_sums_add(&peaks, stretch.work / work, stretch.peak);
        *span = length / control_mean(&windows, &errors[0]);
        *parallelism = work / control_mean(&peaks, &errors[1]);
    }
    return STATUS_OK;
}
