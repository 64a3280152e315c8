/* Local search. The full model is too slow to try on each move, and a maximum gives no credit for
 * relieving the second-busiest processor, so both maxima of the cost model are softened to
 * log(sum of exp(sharpness x)) / sharpness. For loads that is also the usual bound on E[e_max]. */
#include "plan/refine.h"

#include "base/number.h"

enum { MOST_PASSES = 30 };

/* A soft maximum over processors, kept up to date as values change. */
typedef struct {
    double *value, *term;
    double sharpness, reference, sum, cost;
} Soft;

typedef struct {
    const Refiner *refiner;
    Mapping *mapping;
    Soft load;
    Soft cut;     /* flows balance, so a processor sends half of the traffic across its boundary */
    double *link; /* by processor: its traffic with the LP being tried; all 0 between LPs */
    uint32_t lightest;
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
}

/* The change in seconds if processor `from` loses `lost` and `to` gains `gained`. */
static double soft_change(const Soft *soft, uint32_t from, double lost, uint32_t to, double gained)
{
    double others = greater(soft->sum - soft->term[from] - soft->term[to], 0);
    double sum =
        others + term_of(soft, soft->value[from] - lost) + term_of(soft, soft->value[to] + gained);
    return soft->cost * log(sum / soft->sum) / soft->sharpness;
}

static void soft_add(Soft *soft, uint32_t r, double amount)
{
    double others = greater(soft->sum - soft->term[r], 0);
    soft->value[r] += amount;
    soft->term[r] = term_of(soft, soft->value[r]);
    soft->sum = others + soft->term[r];
}

static void find_lightest(Search *search)
{
    for (uint32_t r = 0; r < search->mapping->processors; r++)
        if (search->load.value[r] < search->load.value[search->lightest])
            search->lightest = r;
}

/* Moves the LP to the best of its neighbours' processors and the lightest one, if that gains. */
static bool try_lp(Search *search, uint32_t lp)
{
    const Graph *traffic = &search->refiner->demand->traffic;
    uint32_t *processor = search->mapping->processor;
    uint32_t home = processor[lp];
    double load = search->refiner->demand->load[lp];
    double all = 0;
    for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++) {
        double weight = traffic->target[e] == lp ? 0 : traffic->weight[e];
        search->link[processor[traffic->target[e]]] += weight;
        all += weight;
    }
    double uncut = all - 2 * search->link[home];
    double best_change =
        -1e-9 * search->load.cost * search->load.reference / search->mapping->processors;
    double best_cut = 0;
    uint32_t best = home;
    for (size_t e = traffic->first[lp]; e <= traffic->first[lp + 1]; e++) {
        bool neighbour = e < traffic->first[lp + 1];
        uint32_t r = neighbour ? processor[traffic->target[e]] : search->lightest;
        double cut = all - 2 * search->link[r];
        bool fresh = r != home && (!neighbour || search->link[r] > 0);
        search->link[r] = 0;
        double change = fresh ? soft_change(&search->load, home, load, r, load) +
                                    soft_change(&search->cut, home, uncut, r, cut)
                              : 0;
        if (change < best_change) {
            best_change = change;
            best_cut = cut;
            best = r;
        }
    }
    search->link[home] = 0;
    if (best == home)
        return false;
    processor[lp] = best;
    soft_add(&search->load, home, -load);
    soft_add(&search->load, best, load);
    soft_add(&search->cut, home, -uncut);
    soft_add(&search->cut, best, best_cut);
    if (best == search->lightest)
        find_lightest(search);
    return true;
}

/* Adds up the loads and cuts afresh, and returns the loads' noise in one window. */
static double measure(Search *search)
{
    const Refiner *refiner = search->refiner;
    const Graph *traffic = &refiner->demand->traffic;
    const Mapping *mapping = search->mapping;
    double variance = 0;
    for (uint32_t r = 0; r < mapping->processors; r++)
        search->load.value[r] = search->cut.value[r] = 0;
    for (uint32_t lp = 0; lp < traffic->lps; lp++) {
        uint32_t home = mapping->processor[lp];
        search->load.value[home] += refiner->demand->load[lp];
        variance += refiner->demand->load[lp] * refiner->demand->grain[lp];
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
    int passes = (int)clamp(3e7 / (double)graph_edges(&refiner->demand->traffic), 2, MOST_PASSES);
    for (uint32_t moves = lps; passes-- && moves > lps / 2000;) {
        double noise = measure(&search);
        soft_reset(&search.load, mapping->processors, noise);
        soft_reset(&search.cut, mapping->processors,
                   0.1 * number_sum(search.cut.value, mapping->processors) / mapping->processors);
        find_lightest(&search);
        moves = 0;
        for (uint32_t lp = 0; lp < lps; lp++)
            moves += try_lp(&search, lp);
        diag_progress(refiner->diag, "improving the partition", -1);
    }
    return STATUS_OK;
}
