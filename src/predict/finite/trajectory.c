/* The first windows one by one, by the recurrence; then the drift, in growing leaps. */
#include "predict/finite/trajectory.h"

#include "base/number.h"
#include "predict/delays/motion.h"
#include "predict/finite/drift.h"
#include "predict/recurrence.h"

#include <math.h>
#include <string.h>

enum {
    GENERATIONS = 12,     /* that the recurrence follows, and more while the loads swing */
    MOST_WINDOWS = 400,   /* of the recurrence, whose cost grows with time itself, not its root */
    MOST_PDFS = 256,      /* each costs the recurrence its own quadratures */
    FEWEST_JITTERED = 16, /* LPs; over fewer, the estimate of the deficit is mostly noise */
    MOST_TERMS = 64       /* five of the longest mean step that the recurrence takes */
};
/* With a step of more lookaheads than this, the PDF alone sets the rates, and the drift is near
 * enough from the start. */
static const double most_windows_a_step = 12;
/* A window is kept as a moment if this share of the events has moved since the last. */
static const double notable_change = 0.03;

typedef struct {
    Pool *pool;
    const Scenario *scenario;
    TrajectorySpec spec;
    Diag *diag;
    Trajectory *trajectory;
    size_t capacity;
    double growth; /* from one moment's time to the next */
    double spent;
} Follower;

static double change_between(const double *a, const double *b, double scale, uint32_t lps)
{
    double moved = 0;
    for (uint32_t lp = 0; lp < lps; lp++)
        moved += fabs(a[lp] - scale * b[lp]);
    return moved / greater(number_sum(a, lps), 1e-300);
}

/* Both the whole and the busiest LPs must be close. */
static bool is_steady(const Follower *self, const double *rate)
{
    const double *steady = self->trajectory->steady;
    double top = 0;
    double worst = 0;
    for (uint32_t lp = 0; lp < self->scenario->lps; lp++) {
        top = greater(top, steady[lp]);
        worst = greater(worst, fabs(rate[lp] - steady[lp]));
    }
    return worst <= self->spec.closeness * top &&
           change_between(steady, rate, 1, self->scenario->lps) <= self->spec.closeness;
}

static Status add_moment(Follower *self, double time, double **rate)
{
    Trajectory *trajectory = self->trajectory;
    RESERVE(self->pool, trajectory->moment, self->capacity, trajectory->count + 2);
    NEW(self->pool, *rate, self->scenario->lps);
    trajectory->moment[trajectory->count++] = (Moment){.time = time, .rate = *rate};
    return STATUS_OK;
}

static Moment *latest(const Follower *self)
{
    return &self->trajectory->moment[self->trajectory->count - 1];
}

static void settle(Follower *self)
{
    Trajectory *trajectory = self->trajectory;
    trajectory->moment[trajectory->count] =
        (Moment){.time = latest(self)->time * self->growth, .rate = trajectory->steady};
    trajectory->count++;
    trajectory->settled = true;
}

static Status find_landings(Pool *pool, const Scenario *scenario, Landing **landing)
{
    uint32_t terms = recurrence_terms(scenario, MOST_TERMS, 1e-3);
    NEW(pool, *landing, scenario->pdf_count);
    for (uint32_t p = 0; p < scenario->pdf_count; p++)
        TRY(landing_refined(pool, &scenario->pdfs[p], scenario->lookahead, terms, &(*landing)[p]));
    return STATUS_OK;
}

/* An initial event fires after its LP's X, with no delay. Each LP's n events are raised or lowered
 * at random by `jitter` times their root. */
static void add_initial_events(const Scenario *scenario, uint64_t window, double jitter,
                               double *row)
{
    double share[MOST_PDFS];
    for (uint32_t p = 0; p < scenario->pdf_count; p++)
        share[p] =
            (window ? pdf_survival(&scenario->pdfs[p], (double)window * scenario->lookahead) : 1) -
            pdf_survival(&scenario->pdfs[p], (double)(window + 1) * scenario->lookahead);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        double events = scenario->events[lp];
        if (jitter != 0)
            events += (random_mix(lp + 1) & 1 ? jitter : -jitter) * sqrt(events);
        row[lp] = (window ? row[lp] : 0) + events * share[scenario->pdf_of[lp]];
    }
}

/* If each of LP i's n events is at k with chance p, the variance at k lacks the sum of n p^2. That
 * is the mean square of what the jitter changes (Hutchinson 1989), which takes many LPs to average.
 */
static double variance_deficit_of(const Scenario *scenario, const double *row,
                                  const double *jittered)
{
    double lacking = 0;
    double squares = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        lacking += (jittered[lp] - row[lp]) * (jittered[lp] - row[lp]);
        squares += row[lp] * row[lp];
    }
    lacking -= squares / (double)scenario->population;
    return scenario->lps >= FEWEST_JITTERED && lacking > 0
               ? lacking / number_sum(row, scenario->lps)
               : 0;
}

static Status follow_windows(Follower *self)
{
    SCRATCH(scratch);
    const Scenario *scenario = self->scenario;
    double lookahead = scenario->lookahead;
    size_t most_moments = (size_t)clamp(2e7 / scenario->lps, 6, MOST_WINDOWS);
    Landing *landing;
    Recurrence recurrence;
    Recurrence jittered;
    bool jitters = !self->spec.rough;
    TRY(find_landings(&scratch, scenario, &landing));
    TRY(recurrence_start(&scratch, scenario, landing, &recurrence));
    if (jitters)
        TRY(recurrence_start(&scratch, scenario, landing, &jittered));
    for (uint64_t window = 0;; window++, recurrence_step(&recurrence)) {
        double time = ((double)window + 0.5) * lookahead;
        double *row = recurrence_row(&recurrence, 0);
        double *rate;
        add_initial_events(scenario, window, 0, row);
        if (jitters && window)
            recurrence_step(&jittered);
        if (jitters)
            add_initial_events(scenario, window, 1, recurrence_row(&jittered, 0));
        self->spent += (1 + jitters) * recurrence_cost(scenario, landing->terms);
        bool swings =
            change_between(row, recurrence_row(&recurrence, 1), 1, scenario->lps) > notable_change;
        bool last = time >= self->spec.end || window >= MOST_WINDOWS ||
                    self->spent > self->spec.budget ||
                    (time >= GENERATIONS * self->trajectory->step && !swings);
        if (window && !last && time < latest(self)->time * self->growth &&
            (self->trajectory->count >= most_moments ||
             change_between(latest(self)->rate, row, 1 / lookahead, scenario->lps) <
                 notable_change))
            continue;
        TRY(add_moment(self, time, &rate));
        for (uint32_t lp = 0; lp < scenario->lps; lp++)
            rate[lp] = row[lp] / lookahead;
        if (jitters)
            latest(self)->variance_deficit =
                variance_deficit_of(scenario, row, recurrence_row(&jittered, 0));
        bool spread = latest(self)->variance_deficit < 10 * self->spec.closeness;
        if (window && spread && is_steady(self, rate) && is_steady(self, latest(self)[-1].rate))
            settle(self);
        if (last || self->trajectory->settled)
            return STATUS_OK;
    }
}

static Status add_drift_moment(Follower *self, const Drift *drift, double time)
{
    double *rate;
    /* It fades with the chance of a return, which on a plane goes as 1 / time. */
    double variance_deficit =
        self->trajectory->count ? latest(self)->variance_deficit * latest(self)->time / time : 0;
    TRY(add_moment(self, time, &rate));
    latest(self)->variance_deficit = variance_deficit;
    for (uint32_t lp = 0; lp < self->scenario->lps; lp++)
        rate[lp] = greater(drift->events[lp], 0) / drift->step[lp];
    return STATUS_OK;
}

/* The drift takes over approximately, so classes may keep slightly other shares of the events than
 * they do in the steady state. It has settled too, then, once it is near and stands still. */
static bool has_settled(const Follower *self)
{
    const Moment *now = latest(self);
    uint32_t lps = self->scenario->lps;
    if (now->variance_deficit > 10 * self->spec.closeness)
        return false;
    return is_steady(self, now->rate) ||
           (change_between(now->rate, now[-1].rate, 1, lps) < 1e-5 &&
            change_between(now->rate, self->trajectory->steady, 1, lps) < 0.05);
}

static Status follow_drift(Follower *self)
{
    SCRATCH(scratch);
    const Scenario *scenario = self->scenario;
    Trajectory *trajectory = self->trajectory;
    Drift drift;
    TRY(drift_open(&scratch, scenario, &drift));
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        drift.events[lp] =
            trajectory->count ? latest(self)->rate[lp] * drift.step[lp] : scenario->events[lp];
    if (!(number_sum(drift.events, scenario->lps) > 0))
        return STATUS_OK;
    number_normalise(drift.events, scenario->lps, (double)scenario->population);
    if (!trajectory->count)
        TRY(add_drift_moment(self, &drift, 0));
    while (latest(self)->time < self->spec.end && !trajectory->settled) {
        double span = greater(latest(self)->time * (self->growth - 1), trajectory->step / 4);
        if (self->spent + drift.spent + drift_cost(&drift, span) > self->spec.budget)
            break;
        diag_progress(self->diag, "following the run", -1);
        if (!drift_advance(&drift, span))
            continue;
        TRY(add_drift_moment(self, &drift, latest(self)->time + span));
        if (has_settled(self))
            settle(self);
    }
    return STATUS_OK;
}

/* The distance from the steady state goes on shrinking at its latest rate. */
static Status extrapolate(Follower *self)
{
    const Trajectory *trajectory = self->trajectory;
    uint32_t lps = self->scenario->lps;
    Moment last = *latest(self);
    Moment before = latest(self)[-1];
    double decay = log(change_between(trajectory->steady, before.rate, 1, lps) /
                       change_between(trajectory->steady, last.rate, 1, lps)) /
                   (last.time - before.time);
    while (decay > 0 && latest(self)->time < self->spec.end && !trajectory->settled) {
        double *rate;
        double time =
            latest(self)->time + greater(latest(self)->time * (self->growth - 1), 0.2 / decay);
        double left = exp(-decay * (time - last.time));
        TRY(add_moment(self, time, &rate));
        for (uint32_t lp = 0; lp < lps; lp++)
            rate[lp] = trajectory->steady[lp] + left * (last.rate[lp] - trajectory->steady[lp]);
        if (left < self->spec.closeness)
            settle(self);
    }
    return STATUS_OK;
}

Status trajectory_follow(Pool *pool, const Scenario *scenario, const Steady *steady,
                         TrajectorySpec spec, Diag *diag, Trajectory *trajectory)
{
    Follower self = {.pool = pool,
                     .scenario = scenario,
                     .spec = spec,
                     .diag = diag,
                     .trajectory = trajectory,
                     .growth = spec.rough || scenario->lps > 200000 ? 1.4 : 1.2};
    *trajectory = (Trajectory){.step = scenario_mean_step(scenario)};
    NEW(pool, trajectory->steady, scenario->lps);
    TRY(motion_rates(scenario, steady, diag, trajectory->steady));
    if (!scenario->delay && scenario->pdf_count <= MOST_PDFS &&
        trajectory->step <= most_windows_a_step * scenario->lookahead)
        TRY(follow_windows(&self));
    if (!trajectory->count || (!trajectory->settled && latest(&self)->time < spec.end))
        TRY(follow_drift(&self));
    trajectory->reached = latest(&self)->time;
    trajectory->complete = trajectory->settled || trajectory->reached >= spec.end;
    return trajectory->complete || isinf(spec.end) || trajectory->count < 2 ? STATUS_OK
                                                                            : extrapolate(&self);
}

/* The integral, between `from` and `to`, of the line from 0 at `zero` to 1 at `one`. */
static double ramp_area(double zero, double one, double from, double to)
{
    double low = greater(lesser(zero, one), from);
    double high = lesser(greater(zero, one), to);
    return high > low ? (high - low) * ((low + high) / 2 - zero) / (one - zero) : 0;
}

double trajectory_weight(const Trajectory *trajectory, size_t index, double from, double to)
{
    const Moment *moment = &trajectory->moment[index];
    return (index ? ramp_area(moment[-1].time, moment->time, from, to)
                  : greater(lesser(moment->time, to) - from, 0)) +
           (index + 1 < trajectory->count ? ramp_area(moment[1].time, moment->time, from, to)
                                          : greater(to - greater(moment->time, from), 0));
}

void trajectory_mean_rates(const Trajectory *trajectory, uint32_t lps, double from, double to,
                           double *rate)
{
    memset(rate, 0, lps * sizeof *rate);
    for (size_t i = 0; i < trajectory->count; i++) {
        double weight = trajectory_weight(trajectory, i, from, to) / (to - from);
        for (uint32_t lp = 0; weight > 0 && lp < lps; lp++)
            rate[lp] += weight * trajectory->moment[i].rate[lp];
    }
}

double trajectory_overlap(const Trajectory *trajectory, uint32_t lps, const double *rate)
{
    double shared = 0;
    for (uint32_t lp = 0; lp < lps; lp++)
        shared += lesser(rate[lp], trajectory->steady[lp]);
    return shared / number_sum(trajectory->steady, lps);
}
