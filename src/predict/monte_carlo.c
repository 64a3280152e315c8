/* Sampling windows of the lumped model in batches, until the correction is clear. */
#include "predict/monte_carlo.h"

#include "base/number.h"
#include "base/sort.h"
#include "predict/lumped.h"
#include "predict/validity.h"

/* Sampling is for at most FEW_EVENTS events, or at most MOST_EVENTS of which a window holds at
 * most FEW_IN_WINDOW: with more, the events are near enough to independent. MOST_LPS bounds the
 * cost of lumping. See docs/theory/model.md. */
enum { FEW_EVENTS = 128, FEW_IN_WINDOW = 20, MOST_EVENTS = 4096, MOST_LPS = 20000 };
/* The warm-up fires each event about WARMUP_STEPS times, and a batch more. A batch is long
 * enough to be nearly independent of the next, and FEWEST_BATCHES give a usable variance. */
enum { WARMUP_STEPS = 25, BATCH_EVENTS = 2500, FEWEST_BATCHES = 8, MOST_BATCHES = 120 };

/* Both are relative: a deviation that is left uncorrected, and a standard error that ends the
 * sampling. The first is over three of the second, so noise alone seldom brings a correction. */
static const double negligible = 0.005;
static const double precision = 0.0015;

typedef struct {
    const Scenario *scenario;
    const Mapping *mapping; /* NULL if only the timing matters */
    Lumped lumped;
    Random random;
    uint32_t events;
    Timed *heap;    /* the pending events, with their lumps for ids */
    double *load;   /* by processor; all 0 between windows */
    uint32_t *busy; /* the processor of each event in the window */
} Sampler;

typedef struct {
    double windows, events, span, work, peak;
} Batch;

/* Where one exponential PDF has a few dozen events, the closed forms are known to be right. */
static bool applies(const Scenario *scenario, const Steady *steady, double in_window)
{
    bool plain = scenario->pdf_count == 1 && scenario->pdfs->kind == PDF_EXP &&
                 steady->classes == 1 && scenario->population >= 24;
    bool few = scenario->population <= FEW_EVENTS || in_window <= FEW_IN_WINDOW;
    return few && !plain && scenario->population > 1 && scenario->population <= MOST_EVENTS &&
           scenario->lps <= MOST_LPS && !steady->by_chance &&
           !validity_is_lattice(scenario, steady);
}

static uint32_t draw(const double *cumulative, uint32_t count, Random *random)
{
    return (uint32_t)number_search(cumulative, count, random_uniform(random));
}

static void sample_window(Sampler *sampler, Batch *batch)
{
    const Lumped *lumped = &sampler->lumped;
    double lookahead = sampler->scenario->lookahead;
    Timed *first = sampler->heap;
    uint32_t *busy = sampler->busy;
    uint32_t fired = 0;
    double start = first->time;
    do {
        const Lump *lump = &lumped->lump[first->id];
        uint32_t lp = lumped->lp[lump->first + draw(lumped->lp_chance + lump->first, lump->count,
                                                    &sampler->random)];
        busy[fired] = sampler->mapping ? mapping_of(sampler->mapping, lp) : 0;
        sampler->load[busy[fired++]] += sampler->scenario->grain[lp];
        first->time += lookahead + pdf_sample(lump->pdf, &sampler->random);
        first->id =
            draw(lumped->next + (size_t)first->id * lumped->lumps, lumped->lumps, &sampler->random);
        sort_sift_down(sampler->heap, sampler->events, 0);
    } while (first->time - start < lookahead && fired < sampler->events);
    double peak = 0;
    for (uint32_t i = 0; i < fired; i++) {
        peak = greater(peak, sampler->load[busy[i]]);
        batch->work += sampler->load[busy[i]];
        sampler->load[busy[i]] = 0;
    }
    *batch = (Batch){batch->windows + 1, batch->events + fired, batch->span + (first->time - start),
                     batch->work, batch->peak + peak};
}

static Batch sample_batch(Sampler *sampler)
{
    Batch batch = {0};
    while (batch.events < BATCH_EVENTS)
        sample_window(sampler, &batch);
    return batch;
}

/* Gives each lump its events, rounding the running total so that the population is kept, at
 * random phases of its mean step; then warms up. */
static Status start(Pool *pool, const Steady *steady, const double *lp_events, Sampler *sampler)
{
    const Lumped *lumped = &sampler->lumped;
    TRY(lumped_build(pool, sampler->scenario, steady, lp_events, &sampler->lumped));
    NEW(pool, sampler->load, sampler->mapping ? sampler->mapping->processors : 1);
    NEW(pool, sampler->heap, MOST_EVENTS);
    NEW(pool, sampler->busy, MOST_EVENTS);
    double placed = 0;
    for (uint32_t t = 0; t < lumped->lumps; t++) {
        double step = sampler->scenario->lookahead + lumped->lump[t].pdf->mean;
        placed += lumped->lump[t].events;
        while (sampler->events + 0.4999 < placed && sampler->events < MOST_EVENTS)
            sampler->heap[sampler->events++] = (Timed){step * random_uniform(&sampler->random), t};
    }
    for (uint32_t at = sampler->events / 2; at-- > 0;)
        sort_sift_down(sampler->heap, sampler->events, at);
    for (uint32_t fired = 0;
         sampler->events && fired < BATCH_EVENTS + WARMUP_STEPS * sampler->events;
         fired += BATCH_EVENTS)
        (void)sample_batch(sampler);
    return STATUS_OK;
}

/* By the delta method: for R = sum(x) / sum(y) over n batches,
 *
 *     var R = n / (n - 1) sum (x - R y)^2 / sum(y)^2
 *
 * The floor lets two exact estimates be weighed against each other. */
static double ratio_variance(const PairSums *r)
{
    double ratio = r->x / r->y;
    double squares = r->xx - 2 * ratio * r->xy + ratio * ratio * r->yy;
    return greater(squares / (r->y * r->y) * r->n / greater(r->n - 1, 1), 1e-12);
}

/* Either the deviation is known precisely, or it is negligible by two standard errors. */
static bool is_clear(double deviation, double variance, int batches)
{
    return batches >= FEWEST_BATCHES &&
           (sqrt(variance) < precision || fabs(deviation) + 2 * sqrt(variance) < negligible);
}

/* The factor on a closed form. It fades in from one to two times `negligible`, so that results
 * stay continuous. */
static double correction(double deviation)
{
    return 1 + deviation * clamp(fabs(deviation) / negligible - 1, 0, 1);
}

/* The rate of events is known, so the events in a window and its span both measure the span. The
 * two estimates are weighted by the inverses of their variances. */
Status monte_carlo_correct_span(const Scenario *scenario, const Steady *steady, const double *rate,
                                double *span)
{
    double events = number_sum(rate, scenario->lps) * *span;
    if (!applies(scenario, steady, events))
        return STATUS_OK;
    SCRATCH(scratch);
    Sampler sampler = {.scenario = scenario};
    TRY(start(&scratch, steady, rate, &sampler));
    PairSums by_events = {0};
    PairSums by_span = {0};
    double deviation = 0;
    for (int batches = 1; sampler.events && batches <= MOST_BATCHES; batches++) {
        Batch batch = sample_batch(&sampler);
        pair_sums_add(&by_events, batch.events / events, batch.windows);
        pair_sums_add(&by_span, batch.span / *span, batch.windows);
        double weight =
            ratio_variance(&by_span) / (ratio_variance(&by_span) + ratio_variance(&by_events));
        deviation = (weight * by_events.x + (1 - weight) * by_span.x) / by_span.y - 1;
        if (is_clear(deviation, weight * ratio_variance(&by_events), batches))
            break;
    }
    *span *= correction(deviation);
    return STATUS_OK;
}

Status monte_carlo_correct_parallelism(const Scenario *scenario, const Steady *steady,
                                       Figures *figures)
{
    if (!applies(scenario, steady, figures->events))
        return STATUS_OK;
    SCRATCH(scratch);
    Sampler sampler = {.scenario = scenario, .mapping = &scenario->mapping};
    TRY(start(&scratch, steady, figures->lp_events, &sampler));
    PairSums ratio = {0};
    double deviation = 0;
    for (int batches = 1; sampler.events && batches <= MOST_BATCHES; batches++) {
        Batch batch = sample_batch(&sampler);
        pair_sums_add(&ratio, batch.work / figures->per_window, batch.peak);
        deviation = ratio.x / ratio.y - 1;
        if (is_clear(deviation, ratio_variance(&ratio), batches))
            break;
    }
    figures->per_window = clamp(figures->per_window * correction(deviation), 1, figures->mean_load);
    return STATUS_OK;
}
