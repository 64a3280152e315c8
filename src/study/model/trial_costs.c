/* Each trial gives the median of its turns. A cost is then their mean, weighted by how often each
 * trial paid it: a window that is rare finds cold caches, and matters little. */
#include "study/model/trial_costs.h"

#include "base/sort.h"

#include <math.h>

/* Seconds; a cost of 0 would read as not measured. */
static const double least_cost = 1e-9;

typedef enum { WINDOW, MESSAGE, INFLATION, QUANTITIES } Quantity;

typedef struct {
    double value[QUANTITIES], weight[QUANTITIES];
    double traffic; /* a processor's messages for each second of the busiest's work */
} Sample;

static inline bool is_less(const double *a, const double *b, const void *context)
{
    (void)context;
    return *a < *b;
}

SORT_DEFINE(sort_values, double, is_less)

/* A round takes as long as its busiest processor, and the rest is the barrier's. The
 * inflation is that of the busiest's work, so it covers waiting for a core that is slow at the
 * time. */
static double measure(const Trial *trial, size_t turn, const Costs *costs, Quantity quantity)
{
    const Meters *run = &trial->run[turn];
    double processors = trial->plan.mapping.processors;
    double lp_work = trial->sequential[turn] * trial->event_ratio / (1 + costs->shared);
    if (quantity == INFLATION)
        return (run->critical_work / lp_work - costs->shared) *
                   trial->predicted.figures.per_window -
               1;
    if (quantity == MESSAGE)
        return (run->messaging - run->polling * run->rounds * processors) /
               greater(run->messages, 1);
    double round = (run->seconds - run->critical) / run->rounds + run->polling;
    return round * (costs->rules.second_gather ? 2 : 1) / ceil(log2(processors));
}

static Sample sample_of(const Trial *trial, const Costs *costs)
{
    const Meters *run = trial->run;
    Sample sample = {.weight = {run->rounds, run->messages, (double)trial->turns * trial->share},
                     .traffic = run->messages / trial->plan.mapping.processors *
                                trial->predicted.figures.per_window * (1 + costs->shared) *
                                (double)trial->turns / number_sum(trial->sequential, trial->turns)};
    for (Quantity quantity = 0; quantity < QUANTITIES; quantity++) {
        double values[TRIAL_MOST_TURNS];
        for (size_t turn = 0; turn < trial->turns; turn++)
            values[turn] = measure(trial, turn, costs, quantity);
        sort_values(values, trial->turns, NULL);
        sample.value[quantity] = (values[trial->turns / 2] + values[(trial->turns - 1) / 2]) / 2;
    }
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

/* A message also slows the work around it, as its packet comes cold. What grows with the traffic is
 * therefore the messages' cost, by least squares; unless the trials' traffic is too alike to tell.
 */
static void charge_messages(const Sample *samples, size_t count, MeasuredLevel *level)
{
    double weight = 0;
    double traffic = 0;
    double spread = 0;
    double together = 0;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        weight += sample->weight[INFLATION];
        traffic += sample->weight[INFLATION] * sample->traffic;
    }
    traffic /= weight;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        spread += sample->weight[INFLATION] * pow(sample->traffic - traffic, 2);
        together +=
            sample->weight[INFLATION] * (sample->traffic - traffic) * sample->value[INFLATION];
    }
    if (!(sqrt(spread / weight) > traffic / 2) || together < 0)
        return;
    level->message += together / spread;
    level->inflation -= together / spread * traffic;
}

Status trial_costs_measure(Trials *trials, Diag *diag)
{
    Recording *recording = trials->recording;
    Costs costs = deployment_costs(&trials->spec->scale.deployment.map, trials->stretch);
    Sample samples[TRIALS_MOST];
    size_t count = 0;
    for (const Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++)
        if (trial->turns && !trial->oversubscribed && trial->run->rounds > 0)
            samples[count++] = sample_of(trial, &costs);
    if (!count)
        return STATUS_OK;
    MeasuredLevel *level = &recording->measured.level[BETWEEN_RANKS];
    *level = (MeasuredLevel){
        .window = greater(mean_of(samples, count, WINDOW, costs.window), least_cost),
        .message = greater(mean_of(samples, count, MESSAGE, costs.message), least_cost),
        .inflation = mean_of(samples, count, INFLATION, 0)};
    charge_messages(samples, count, level);
    level->inflation = greater(level->inflation, -0.9);
    return measured_write(recording->directory, &recording->measured, diag);
}
