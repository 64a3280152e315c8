/* Binning processors by the moments of their loads, and the narrowing that classes cause. */
#include "predict/strata.h"

#include "base/number.h"
#include "base/sort.h"

typedef struct {
    double events, moment[3], largest_grain;
} Totals;

typedef struct {
    Pool *pool;
    const Figures *figures;
    const Scenario *scenario;
    const Mapping *mapping;
    Groups members;  /* LPs by processor; built when first needed */
    double *deficit; /* by processor: how far its count's variance is below Poisson's; or NULL */
    double *captive; /* by processor: events per window of the classes that lie wholly on it */
    uint64_t *keys;
    uint32_t *slots; /* a stratum + 1 */
    size_t mask, capacity;
    double fineness;   /* bins to a deviation of a count */
    double last_grain; /* of the processor before, and the part of its key that came from that */
    uint64_t last_key;
} Binner;

static void add_lp(Totals *totals, double events, double grain)
{
    totals->events += events;
    totals->moment[0] += events * grain;
    totals->moment[1] += events * grain * grain;
    totals->moment[2] += events * grain * grain * grain;
    totals->largest_grain =
        events > 0 ? greater(totals->largest_grain, grain) : totals->largest_grain;
}

static Status need_members(Binner *binner)
{
    if (binner->members.first)
        return STATUS_OK;
    uint32_t *processor;
    NEW(binner->pool, processor, binner->scenario->lps);
    for (uint32_t lp = 0; lp < binner->scenario->lps; lp++)
        processor[lp] = mapping_of(binner->mapping, lp);
    return sort_groups(binner->pool, processor, binner->scenario->lps, binner->mapping->processors,
                       &binner->members);
}

typedef struct {
    double events;    /* per window */
    double narrowing; /* of its count's variance, against Poisson's */
    uint32_t home;    /* the processor of the LP seen last, + 1 */
    bool roams;       /* it has LPs on others too */
    double here;      /* work space */
} ClassLoad;

/* If class c narrows its count by n[c] and has the share s[c] of its events on r, then r's
 * variance falls by the sum of n s^2. With `all` the sum of n, and s' = sum(n s) / all, the part
 * all s'^2 is what a binomial total would give, and is left to the caller. This is the rest,
 * over 1 - s'. */
static double processor_deficit(const Binner *binner, const Steady *steady, uint32_t r,
                                ClassLoad *classes, double all)
{
    const uint32_t *first = binner->members.item + binner->members.first[r];
    const uint32_t *last = binner->members.item + binner->members.first[r + 1];
    double squares = 0;
    double sum = 0;
    for (const uint32_t *lp = first; lp < last; lp++)
        if (steady->class_of[*lp] != NONE)
            classes[steady->class_of[*lp]].here += binner->figures->lp_events[*lp];
    for (const uint32_t *lp = first; lp < last; lp++) {
        ClassLoad *load = steady->class_of[*lp] == NONE ? NULL : &classes[steady->class_of[*lp]];
        if (!load || load->here == 0)
            continue;
        double share = load->roams ? load->here / load->events : 0;
        sum += load->narrowing * share;
        squares += load->narrowing * share * share;
        load->here = 0;
    }
    return sum < all * (1 - 1e-9) ? greater(squares - sum * sum / all, 0) / (1 - sum / all) : 0;
}

static void measure_classes(const Binner *binner, const Steady *steady, ClassLoad *classes)
{
    for (uint32_t lp = 0; lp < binner->scenario->lps; lp++) {
        if (steady->class_of[lp] == NONE)
            continue;
        ClassLoad *load = &classes[steady->class_of[lp]];
        load->events += binner->figures->lp_events[lp];
        load->roams =
            load->roams || (load->home && load->home != mapping_of(binner->mapping, lp) + 1);
        load->home = mapping_of(binner->mapping, lp) + 1;
    }
    /* A class's own events each fire in a window with chance p, which narrows it by own p^2. */
    for (uint32_t c = 0; c < steady->classes; c++)
        classes[c].narrowing =
            steady->own[c] > 0 ? steady->own[c] * pow(classes[c].events / steady->events[c], 2) : 0;
}

static Status find_deficits(Binner *binner, const Steady *steady, Strata *strata)
{
    ClassLoad *classes;
    uint32_t processors = binner->mapping->processors;
    TRY(need_members(binner));
    NEW(binner->pool, classes, steady->classes);
    NEW(binner->pool, binner->deficit, processors);
    NEW(binner->pool, binner->captive, processors);
    measure_classes(binner, steady, classes);
    double all = 0;
    for (uint32_t c = 0; c < steady->classes; c++)
        all += classes[c].roams ? classes[c].narrowing : 0;
    for (uint32_t r = 0; r < processors && all > 0; r++)
        binner->deficit[r] = processor_deficit(binner, steady, r, classes, all);
    if (all > 0)
        strata->unexplained = greater(1 - number_sum(binner->deficit, processors) / all, 0);
    for (uint32_t c = 0; c < steady->classes; c++) {
        if (classes[c].roams || !(steady->own[c] > 0))
            continue;
        binner->deficit[classes[c].home - 1] += classes[c].narrowing;
        binner->captive[classes[c].home - 1] +=
            classes[c].events * steady->own[c] / steady->events[c];
        strata->roaming -= steady->own[c];
    }
    return STATUS_OK;
}

/* The offset keeps round values off the edges of the bins. */
static uint64_t add_bin(uint64_t key, double coordinate)
{
    return random_mix(key + (uint64_t)(int64_t)floor(coordinate + 0.437) + 1);
}

/* A hash of a processor's bin. Bins are narrow against the noise of a count, and a stratum takes
 * its members' mean, so the error is of second order. A Poisson count's deviation is 1 on the
 * scale 2 sqrt(mean), which joins the logarithm smoothly at a mean of 1. The other coordinates
 * are the grain's mean, spread and skew, and the binomial chance. */
static uint64_t key_of(Binner *binner, const Totals *totals, double chance)
{
    double fineness = binner->fineness;
    bool grain_decides = !binner->mapping->processor && !binner->deficit;
    if (!grain_decides || totals->largest_grain != binner->last_grain) {
        double mean_grain = totals->moment[0] / totals->events;
        uint64_t key = add_bin(0, 2 * fineness * log(mean_grain));
        key = add_bin(key, fineness / 2 * log(totals->moment[1] / totals->moment[0] / mean_grain));
        key = add_bin(key, fineness / 8 * log(totals->moment[2] / totals->moment[1] / mean_grain));
        binner->last_key = add_bin(key, fineness * chance);
        binner->last_grain = totals->largest_grain;
    }
    double events = totals->events;
    return add_bin(binner->last_key,
                   fineness * (events < 1 ? log(greater(events, 1e-9)) : 2 * sqrt(events) - 2));
}

static Status add_processor(Binner *binner, uint32_t r, const Totals *totals, Strata *strata)
{
    strata->of_processor[r] = NONE;
    if (totals->events < 1e-200)
        return STATUS_OK;
    double chance = binner->deficit ? binner->deficit[r] / totals->events : 0;
    uint64_t key = key_of(binner, totals, chance);
    size_t at = key & binner->mask;
    while (binner->slots[at] && binner->keys[at] != key)
        at = (at + 1) & binner->mask;
    if (!binner->slots[at]) {
        RESERVE(binner->pool, strata->stratum, binner->capacity, (size_t)strata->count + 1);
        strata->stratum[strata->count] = (Stratum){.example = r};
        binner->keys[at] = key;
        binner->slots[at] = ++strata->count;
    }
    strata->of_processor[r] = binner->slots[at] - 1;
    Stratum *stratum = &strata->stratum[strata->of_processor[r]];
    stratum->processors++;
    stratum->share += totals->events;
    stratum->chance += chance * totals->events;
    stratum->captive += binner->captive ? binner->captive[r] : 0;
    for (size_t i = 0; i < 3; i++)
        stratum->grain[i] += totals->moment[i];
    stratum->largest_grain = greater(stratum->largest_grain, totals->largest_grain);
    return STATUS_OK;
}

static Status add_processors(Binner *binner, Strata *strata)
{
    const Scenario *scenario = binner->scenario;
    const Mapping *mapping = binner->mapping;
    const double *events = binner->figures->lp_events;
    for (uint32_t lp = 0; !mapping->processor && lp < scenario->lps; lp++) {
        Totals alone = {0};
        add_lp(&alone, events[lp], scenario->grain[lp]);
        TRY(add_processor(binner, lp, &alone, strata));
    }
    if (!mapping->processor)
        return STATUS_OK;
    /* Most LPs have the same grain as the first, and theirs need only be counted. */
    Totals *totals;
    double *usual;
    NEW(binner->pool, totals, mapping->processors);
    NEW(binner->pool, usual, mapping->processors);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        if (scenario->grain[lp] == scenario->grain[0])
            usual[mapping->processor[lp]] += events[lp];
        else
            add_lp(&totals[mapping->processor[lp]], events[lp], scenario->grain[lp]);
    }
    for (uint32_t r = 0; r < mapping->processors; r++) {
        add_lp(&totals[r], usual[r], scenario->grain[0]);
        TRY(add_processor(binner, r, &totals[r], strata));
    }
    return STATUS_OK;
}

static Status list_example(Binner *binner, Stratum *stratum)
{
    TRY(need_members(binner));
    const uint32_t *lps = binner->members.item + binner->members.first[stratum->example];
    stratum->lps =
        binner->members.first[stratum->example + 1] - binner->members.first[stratum->example];
    NEW(binner->pool, stratum->lp_grain, stratum->lps);
    NEW(binner->pool, stratum->lp_share, stratum->lps);
    for (size_t i = 0; i < stratum->lps; i++) {
        stratum->lp_grain[i] = binner->scenario->grain[lps[i]];
        stratum->lp_share[i] = binner->figures->lp_events[lps[i]];
    }
    number_normalise(stratum->lp_share, stratum->lps, 1);
    return STATUS_OK;
}

Status strata_find(Pool *pool, const Figures *figures, const Scenario *scenario,
                   const Steady *steady, bool rough, Strata *strata)
{
    const Mapping *mapping = &scenario->mapping;
    /* Each stratum costs a CDF, so many processors get wider bins. */
    double fineness = rough ? 3 : mapping->processors > 4096 ? 25 : 200;
    Binner binner = {.pool = pool,
                     .figures = figures,
                     .scenario = scenario,
                     .mapping = mapping,
                     .mask = 15,
                     .fineness = fineness,
                     .last_grain = NAN};
    *strata = (Strata){.roaming = (double)scenario->population, .unexplained = 1};
    while (binner.mask <
           2 * (size_t)(mapping->processors < scenario->lps ? mapping->processors : scenario->lps))
        binner.mask = 2 * binner.mask + 1;
    NEW(pool, strata->of_processor, mapping->processors);
    NEW(pool, binner.keys, binner.mask + 1);
    NEW(pool, binner.slots, binner.mask + 1);
    if (steady->classes > 1)
        TRY(find_deficits(&binner, steady, strata));
    TRY(add_processors(&binner, strata));
    for (Stratum *stratum = strata->stratum; stratum && stratum < strata->stratum + strata->count;
         stratum++) {
        for (size_t i = 0; i < 3; i++)
            stratum->grain[i] /= stratum->share;
        stratum->chance /= stratum->share;
        stratum->captive /= stratum->share;
        stratum->share /= stratum->processors * figures->events;
        if (stratum_is_mixed(stratum))
            TRY(list_example(&binner, stratum));
    }
    return STATUS_OK;
}
