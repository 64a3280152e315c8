/* Local search. The full model is too slow to try on each move, and a maximum gives no credit for
 * relieving the second-busiest processor, so both maxima of the cost model are softened to
 * log(sum of exp(sharpness x)) / sharpness. For loads that is also the usual bound on E[e_max]. */
#include "partition/refine.h"

#include "base/number.h"

enum { MOST_PASSES = 30 };
/* A pass over a million edges or more must shorten a window by this share, or it is the last. */
static const double least_gain = 5e-4;

/* A soft maximum over processors, kept up to date as values change. */
typedef struct {
    double *value, *term;
    double sharpness, reference, sum, cost;
    double per_sum, per_log; /* 1 / sum, and cost / sharpness */
} Soft;

typedef struct {
    const Refiner *refiner;
    Mapping *mapping;
    Soft load;
    Soft cut;     /* flows balance, so a processor sends half of the traffic across its boundary */
    double *link; /* by processor: its traffic with the LP being tried; all 0 between LPs */
    uint32_t *near; /* the processors that have such traffic, and then the lightest */
    uint32_t lightest;
    double gained; /* seconds, in this pass */
} Search;

static double term_of(const Soft *soft, double value)
{
    return exp(lesser(soft->sharpness * (value - soft->reference), 300));
}

static void soft_reset(Soft *soft, uint32_t processors, double noise)
{
    soft->reference = soft->value[number_argmax(soft->value, processors)];
    soft->sharpness = 1 / greater(greater(noise, 0.02 * soft->reference), 1e-200);
    for (uint32_t r = 0; r < processors; r++)
        soft->term[r] = term_of(soft, soft->value[r]);
    soft->sum = number_sum(soft->term, processors);
    soft->per_sum = 1 / soft->sum;
    soft->per_log = soft->cost / soft->sharpness;
}

/* Most moves are small against the softness, and then a series is as exact and far quicker. */
static inline double term_change(const Soft *soft, uint32_t r, double amount)
{
    double x = soft->sharpness * amount;
    return fabs(x) < 0.03 ? soft->term[r] * x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x / 24)))
                          : term_of(soft, soft->value[r] + amount) - soft->term[r];
}

/* The change in seconds if the sum of the terms changes so. */
static inline double soft_change(const Soft *soft, double change)
{
    double y = change * soft->per_sum;
    return soft->per_log *
           (fabs(y) < 0.003 ? y * (1 - y * (1.0 / 2 - y * (1.0 / 3))) : log(greater(1 + y, 1e-16)));
}

static void soft_add(Soft *soft, uint32_t r, double amount)
{
    double others = greater(soft->sum - soft->term[r], 0);
    soft->value[r] += amount;
    soft->term[r] = term_of(soft, soft->value[r]);
    soft->sum = others + soft->term[r];
    soft->per_sum = 1 / soft->sum;
}

static void find_lightest(Search *search)
{
    for (uint32_t r = 0; r < search->mapping->processors; r++)
        if (search->load.value[r] < search->load.value[search->lightest])
            search->lightest = r;
}

/* Sets `link` and `near`, and returns how many are near. */
static uint32_t find_neighbours(Search *search, uint32_t lp, double *all)
{
    const Graph *traffic = &search->refiner->demand->traffic;
    const uint32_t *processor = search->mapping->processor;
    uint32_t count = 0;
    for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++) {
        uint32_t r = processor[traffic->target[e]];
        double weight = traffic->target[e] == lp ? 0 : traffic->weight[e];
        __builtin_prefetch(&processor[graph_target_ahead(traffic, e, 24)]);
        search->near[count] = r;
        count += (search->link[r] == 0) & (weight > 0) & (r != processor[lp]);
        search->link[r] += weight;
        *all += weight;
    }
    search->near[count] = search->lightest;
    return count + (search->link[search->lightest] == 0 && search->lightest != processor[lp]);
}

/* Moves the LP to the best of its neighbours' processors and the lightest one, if that gains. */
static bool try_lp(Search *search, uint32_t lp)
{
    uint32_t *processor = search->mapping->processor;
    uint32_t home = processor[lp];
    double load = search->refiner->demand->load[lp];
    double all = 0;
    uint32_t count = find_neighbours(search, lp, &all);
    double uncut = all - 2 * search->link[home];
    double relieved = term_change(&search->load, home, -load);
    double spared = term_change(&search->cut, home, -uncut);
    double best_change =
        -1e-9 * search->load.cost * search->load.reference / search->mapping->processors;
    double best_cut = 0;
    uint32_t best = home;
    for (const uint32_t *r = search->near; r < search->near + count; r++) {
        double cut = all - 2 * search->link[*r];
        double change =
            soft_change(&search->load, relieved + term_change(&search->load, *r, load)) +
            soft_change(&search->cut, spared + term_change(&search->cut, *r, cut));
        search->link[*r] = 0;
        if (change < best_change) {
            best_change = change;
            best_cut = cut;
            best = *r;
        }
    }
    search->link[home] = 0;
    if (best == home)
        return false;
    processor[lp] = best;
    search->gained -= best_change;
    soft_add(&search->load, home, -load);
    soft_add(&search->load, best, load);
    soft_add(&search->cut, home, -uncut);
    soft_add(&search->cut, best, best_cut);
    if (best == search->lightest)
        find_lightest(search);
    return true;
}

/* Adds up the loads and the cuts, and returns the loads' noise in one window. */
static double measure(Search *search)
{
    const Demand *demand = search->refiner->demand;
    const Graph *traffic = &demand->traffic;
    const Mapping *mapping = search->mapping;
    double variance = 0;
    for (uint32_t lp = 0; lp < traffic->lps; lp++) {
        uint32_t home = mapping->processor[lp];
        search->load.value[home] += demand->load[lp];
        variance += demand->load[lp] * demand->grain[lp];
        for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++)
            search->cut.value[home] +=
                mapping->processor[traffic->target[e]] != home ? traffic->weight[e] : 0;
    }
    return sqrt(variance / mapping->processors / (2 * log(mapping->processors)));
}

Status refine(const Refiner *refiner, Mapping *mapping)
{
    SCRATCH(scratch);
    Search search = {.refiner = refiner,
                     .mapping = mapping,
                     .load.cost = refiner->costs.event,
                     .cut.cost = refiner->costs.message / 2};
    double **vectors[] = {&search.load.value, &search.load.term, &search.cut.value,
                          &search.cut.term, &search.link};
    for (size_t i = 0; i < COUNT_OF(vectors); i++)
        NEW(&scratch, *vectors[i], mapping->processors);
    uint32_t lps = refiner->demand->traffic.lps;
    NEW(&scratch, search.near, (size_t)mapping->processors + 1);
    double noise = measure(&search);
    double worth = least_gain * lesser((double)graph_edges(&refiner->demand->traffic) / 1e6, 1);
    for (uint32_t moves = lps, pass = 0; pass < MOST_PASSES && moves > lps / 2000; pass++) {
        if (pass && search.gained < worth * search.load.cost * search.load.reference)
            break;
        search.gained = 0;
        soft_reset(&search.load, mapping->processors, noise);
        soft_reset(&search.cut, mapping->processors,
                   0.1 * number_sum(search.cut.value, mapping->processors) / mapping->processors);
        find_lightest(&search);
        moves = 0;
        for (uint32_t lp = 0; lp < lps; lp++)
            moves += !(refiner->fixed && refiner->fixed[lp]) && try_lp(&search, lp);
        diag_progress(refiner->diag, "improving the partition", -1);
    }
    return STATUS_OK;
}
