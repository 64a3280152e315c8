/* Each trial gives the median of its turns. A cost is then their mean, weighted by how often each
 * trial paid it: a window that is rare finds cold caches, and matters little. */
#include "study/model/trial_costs.h"

#include "base/sort.h"
#include "study/model/null_costs.h"

#include <math.h>
#include <string.h>

/* Seconds; a cost of 0 would read as not measured. */
static const double least_cost = 1e-9;
/* Bounds against noise: a barrier is never all messages, and no event becomes ten times as cheap.
 */
static const double most_of_window = 0.95;
static const double least_inflation = -0.9;

typedef enum { WINDOW, MESSAGE, INFLATION, QUANTITIES } Quantity;

typedef struct {
    double value[QUANTITIES], weight[QUANTITIES];
    double traffic;  /* a processor's messages for each second of the busiest's work */
    double crossing; /* and in each window */
} Sample;

/* A round takes as long as its busiest processor, and the rest is the barrier's. The
 * inflation is that of the busiest's work, so it covers waiting for a core that is slow at the
 * time. */
static double measure(const Trial *trial, size_t turn, const Costs *costs, Quantity quantity)
{
    const Meters *run = &trial->run[turn];
    double processors = trial->plan.mapping.processors;
    double lp_work = trial->sequential[turn] * trial->event_ratio / (1 + costs->shared);
    if (quantity == INFLATION && !run->rounds)
        return run->work / lp_work - processors * costs->shared - 1;
    if (quantity == INFLATION)
        return (run->critical_work / lp_work - costs->shared) *
                   trial->predicted.figures.per_window -
               1;
    if (quantity == MESSAGE)
        return (run->messaging - run->polling * run->rounds * processors) /
               greater(run->messages, 1);
    if (!run->rounds)
        return costs->window; /* see null_costs_fit */
    double round = (run->seconds - run->critical) / run->rounds + run->polling;
    return round * (costs->rules.second_gather ? 2 : 1) / ceil(log2(processors));
}

static double median_of(double *values, size_t count)
{
    sort_reals(values, count);
    return (values[count / 2] + values[(count - 1) / 2]) / 2;
}

static Sample sample_of(const Trial *trial, const Costs *costs)
{
    const Meters *run = trial->run;
    const Outlook *outlook = &trial->predicted;
    double share = outlook->remote_fraction / trial->plan.mapping.processors;
    double lp_work =
        number_sum(trial->sequential, trial->turns) / (double)trial->turns / (1 + costs->shared);
    double parallelism = run->rounds > 0 ? outlook->figures.per_window : outlook->figures.mean_load;
    Sample sample = {
        .weight = {greater(run->rounds, 1), run->messages, (double)trial->turns * trial->share},
        .traffic = share * run->events * parallelism / lp_work,
        .crossing = share * outlook->figures.events / ceil(log2(trial->plan.mapping.processors))};
    for (Quantity quantity = 0; quantity < QUANTITIES; quantity++) {
        double values[TRIAL_MOST_TURNS];
        for (size_t turn = 0; turn < trial->turns; turn++)
            values[turn] = measure(trial, turn, costs, quantity);
        sample.value[quantity] = median_of(values, trial->turns);
    }
    return sample;
}

/* Takes off what the trial paid within its nodes, at the costs that are known of that. */
static Sample between_nodes(Sample sample, const Trial *trial, const Costs *costs)
{
    const Outlook *outlook = &trial->predicted;
    double rounds = ceil(log2(trial->plan.mapping.processors));
    double between = ceil(log2(cost_nodes(costs, trial->plan.mapping.processors)));
    double share = outlook->remote_node_fraction > 0
                       ? outlook->remote_node_fraction / outlook->remote_fraction
                       : 0;
    double *value = sample.value;
    value[WINDOW] = trial->run->rounds > 0
                        ? (value[WINDOW] * rounds - costs->window * (rounds - between)) / between
                        : costs->node.window;
    value[MESSAGE] = share > 0 ? (value[MESSAGE] - (1 - share) * costs->message) / share : 0;
    sample.weight[MESSAGE] *= share;
    sample.traffic *= share;
    sample.crossing *= share * rounds / between;
    return sample;
}

static double mean_of(const Sample *samples, size_t count, Quantity quantity, double otherwise)
{
    double sum = 0;
    double weight = 0;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        sum += sample->weight[quantity] * sample->value[quantity];
        weight += sample->weight[quantity];
    }
    return weight > 0 ? sum / weight : otherwise;
}

/* By least squares, how much a quantity grows with the traffic, or a window with its messages.
 * *mean is the mean of those. It is negative if the trials are too alike to tell. */
static double slope_of(const Sample *samples, size_t count, Quantity quantity, double *mean)
{
    double weight = 0, sum = 0, squares = 0, products = 0;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        double x = quantity == WINDOW ? sample->crossing : sample->traffic;
        double w = sample->weight[quantity];
        weight += w;
        sum += w * x;
        squares += w * x * x;
        products += w * x * sample->value[quantity];
    }
    *mean = sum / weight;
    double variance = squares / weight - *mean * *mean;
    if (!(variance > *mean * *mean / 9))
        return -1;
    return (products / weight - *mean * mean_of(samples, count, quantity, 0)) / variance;
}

/* Where messages are moved within the barrier, they are what makes it grow. A message also slows
 * the work around it, as its event comes cold; so what grows with the traffic is its cost too. */
static MeasuredLevel level_of(const Sample *samples, size_t count, double known_message)
{
    MeasuredLevel level = {.window = mean_of(samples, count, WINDOW, 0),
                           .message = mean_of(samples, count, MESSAGE, NAN),
                           .inflation = mean_of(samples, count, INFLATION, 0)};
    double mean;
    if (isnan(level.message)) {
        double slope = slope_of(samples, count, WINDOW, &mean);
        level.message = lesser(slope < 0 ? known_message : slope,
                               most_of_window * level.window / greater(mean, 1e-9));
        level.window -= level.message * mean;
    }
    double slope = greater(slope_of(samples, count, INFLATION, &mean), 0);
    return (MeasuredLevel){.window = greater(level.window, least_cost),
                           .message = greater(level.message + slope, least_cost),
                           .inflation = greater(level.inflation - slope * mean, least_inflation)};
}

/* The other costs count only against an event's, so that must be of the same runs. */
static void measure_events(Trials *trials)
{
    const Trial *trial = trials->trial;
    double seconds[TRIAL_MOST_TURNS];
    if (!trial->turns || trial->oversubscribed)
        return;
    memcpy(seconds, trial->sequential, sizeof seconds);
    Costs costs = deployment_costs(&trials->spec->scale.deployment.map, trials->stretch, NULL);
    trials->recording->measured.plain_share =
        median_of(seconds, trial->turns) / (1 + costs.shared) / trials->recorded_work;
    trials_share_costs(trials);
}

Status trial_costs_measure(Trials *trials, Diag *diag)
{
    Recording *recording = trials->recording;
    bool measured = false;
    measure_events(trials);
    for (Between between = 0; between < BETWEEN_KINDS; between++) {
        Sample samples[TRIALS_MOST];
        MeasuredLevel *level = &recording->measured.level[between];
        Costs costs = {0};
        size_t count = 0;
        for (const Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++) {
            const Protocol *protocol = trial->plan.protocol;
            if (!trial->turns || trial->oversubscribed || trial->between != between)
                continue;
            costs =
                deployment_costs(&trials->spec->scale.deployment.map, trials->stretch, protocol);
            if (!(trial->run->rounds > 0) && !costs.rules.lazy_nulls)
                continue;
            Sample sample = sample_of(trial, &costs);
            samples[count++] =
                between == BETWEEN_NODES ? between_nodes(sample, trial, &costs) : sample;
        }
        if (count)
            *level = level_of(samples, count,
                              between == BETWEEN_NODES ? costs.node.message : costs.message);
        if (count && costs.rules.lazy_nulls)
            TRY(null_costs_fit(trials, between, diag, level));
        measured = measured || count;
        trials_share_costs(trials); /* the last level rests on those before */
    }
    return measured ? measured_write(recording->directory, &recording->measured, diag) : STATUS_OK;
}
