/* Taking bursts for events of unequal grain, so that the closed form of the peak applies. */
#include "predict/delays/bursts.h"

#include "base/number.h"
#include "base/sort.h"
#include "predict/peak.h"

/* A stratum's spread is not worth estimating from fewer samples. */
enum { FEWEST_SAMPLES = 32 };

typedef struct {
    Pool *pool;
    Walker *walker;
    double *arrivals; /* by move */
    Figures figures;  /* in which each burst counts as one event, at its first LP */
    Strata strata;
    /* By stratum, then for restarts: samples for each burst, and the part of one that is due. */
    double *density, *due;
    uint32_t *stratum; /* by sample, as are the next two */
    double *work, *weight;
    uint32_t samples;
} Sampler;

static Status count_bursts(Sampler *self, double span)
{
    const Scenario *scenario = self->walker->scenario;
    const Motion *motion = self->walker->motion;
    double restarts = 0;
    NEW(self->pool, self->arrivals, motion->moves);
    NEW(self->pool, self->figures.lp_events, scenario->lps);
    double *bursts = self->figures.lp_events;
    for (size_t m = 0; m < motion->moves; m++) {
        self->arrivals[m] = motion_arrivals(scenario, &motion->move[m], scenario->lookahead);
        *(motion->move[m].target == NONE ? &restarts : &bursts[motion->move[m].target]) +=
            self->arrivals[m];
    }
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        bursts[lp] += restarts * scenario->events[lp] / (double)scenario->population;
    self->figures.events = lesser(number_sum(bursts, scenario->lps) * span / scenario->lookahead,
                                  (double)scenario->population);
    number_normalise(bursts, scenario->lps, self->figures.events);
    return STATUS_OK;
}

/* Gives each LP the mean burst of its processor for a grain. */
static Status find_mean_bursts(Sampler *self, double span, Scenario *lumped)
{
    const Scenario *scenario = self->walker->scenario;
    const Mapping *mapping = &scenario->mapping;
    double(*total)[2];
    NEW(self->pool, total, mapping->processors);
    NEW(self->pool, lumped->grain, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        total[mapping_of(mapping, lp)][0] +=
            span * self->walker->motion->rate[lp] * scenario->grain[lp];
        total[mapping_of(mapping, lp)][1] += self->figures.lp_events[lp];
    }
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        const double *own = total[mapping_of(mapping, lp)];
        lumped->grain[lp] = own[1] > 0 ? own[0] / own[1] : 1;
    }
    return STATUS_OK;
}

static Status plan_samples(Sampler *self, double wanted)
{
    uint32_t strata = self->strata.count;
    double most = wanted + strata + 2;
    NEW(self->pool, self->density, (size_t)strata + 1);
    NEW(self->pool, self->due, (size_t)strata + 1);
    self->density[strata] = wanted / self->figures.events;
    for (uint32_t k = 0; k < strata; k++) {
        double share = self->strata.stratum[k].share * self->strata.stratum[k].processors;
        double samples = greater(wanted * share, FEWEST_SAMPLES);
        self->density[k] = samples / (share * self->figures.events);
        most += 1.1 * samples;
    }
    for (uint32_t k = 0; k <= strata; k++)
        self->due[k] = random_uniform(&self->walker->random);
    NEW(self->pool, self->stratum, (size_t)most);
    NEW(self->pool, self->work, (size_t)most);
    NEW(self->pool, self->weight, (size_t)most);
    return STATUS_OK;
}

/* Systematic sampling: each stratum takes its samples at equal steps along its arrivals. */
static void sample_bursts(Sampler *self, double most_hops)
{
    Walker *walker = self->walker;
    const Scenario *scenario = walker->scenario;
    const uint32_t *stratum_of = self->strata.of_processor;
    if (!stratum_of)
        return;
    for (size_t m = 0; m < walker->motion->moves; m++) {
        const Move *move = &walker->motion->move[m];
        uint32_t k = move->target == NONE
                         ? self->strata.count
                         : stratum_of[mapping_of(&scenario->mapping, move->target)];
        if (k == NONE)
            continue;
        self->due[k] += self->density[k] * self->arrivals[m];
        while (self->due[k] >= 1) {
            Arrival next = walker_arrive(walker, move, scenario->lookahead);
            self->stratum[self->samples] = stratum_of[mapping_of(&scenario->mapping, next.lp)];
            self->weight[self->samples] = 1 / self->density[k];
            self->work[self->samples++] =
                walker_burst(walker, &next, scenario->lookahead, most_hops).work;
            self->due[k]--;
        }
    }
}

/* The samples are scaled to the stratum's exact mean. */
static Status spread_stratum(Sampler *self, const uint32_t *samples, size_t count, Stratum *stratum)
{
    NEW(self->pool, stratum->lp_grain, count);
    NEW(self->pool, stratum->lp_share, count);
    stratum->lps = count;
    double mean = 0;
    for (size_t i = 0; i < count; i++)
        stratum->lp_share[i] = self->weight[samples[i]];
    number_normalise(stratum->lp_share, count, 1);
    for (size_t i = 0; i < count; i++)
        mean += stratum->lp_share[i] * self->work[samples[i]];
    stratum->grain[1] = stratum->grain[2] = stratum->largest_grain = 0;
    for (size_t i = 0; i < count; i++) {
        double work = stratum->lp_grain[i] = self->work[samples[i]] * stratum->grain[0] / mean;
        stratum->grain[1] += stratum->lp_share[i] * work * work;
        stratum->grain[2] += stratum->lp_share[i] * work * work * work;
        stratum->largest_grain = greater(stratum->largest_grain, work);
    }
    return STATUS_OK;
}

static Status spread_strata(Sampler *self, double hops)
{
    /* A second moment from n samples is good to a few times 1 / sqrt(n), and it sets only the
     * tenth or so of the peak that is chance. Long bursts vary less, and are cut short. */
    const Effort *effort = &self->walker->effort;
    double wanted =
        greater(lesser(0.1 / (effort->precision * effort->precision), effort->events / hops),
                8 * FEWEST_SAMPLES);
    Groups samples;
    TRY(plan_samples(self, wanted));
    sample_bursts(self, greater(16 * effort->events / wanted, 100));
    TRY(sort_groups(self->pool, self->stratum, self->samples, self->strata.count, &samples));
    for (uint32_t k = 0; k < self->strata.count; k++)
        if (samples.first[k + 1] > samples.first[k])
            TRY(spread_stratum(self, samples.item + samples.first[k],
                               samples.first[k + 1] - samples.first[k], &self->strata.stratum[k]));
    return STATUS_OK;
}

Status bursts_parallelism(Walker *walker, double span, double *parallelism)
{
    SCRATCH(scratch);
    const Scenario *scenario = walker->scenario;
    Sampler self = {.pool = &scratch, .walker = walker};
    Scenario lumped = *scenario;
    double work = 0;
    double peak;
    TRY(count_bursts(&self, span));
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        work += span * walker->motion->rate[lp] * scenario->grain[lp];
    double hops = span * number_sum(walker->motion->rate, scenario->lps) / self.figures.events;
    bool hopping = hops > 1 + 1e-9;
    if (hopping)
        TRY(find_mean_bursts(&self, span, &lumped));
    TRY(strata_find(&scratch, &self.figures, &lumped, walker->steady, false, &self.strata));
    if (hopping)
        TRY(spread_strata(&self, hops));
    TRY(peak_of_strata(&self.strata, self.figures.events, &peak));
    *parallelism = work / peak;
    return STATUS_OK;
}
