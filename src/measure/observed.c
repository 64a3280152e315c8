/* The figures of a tally, with errors from its batches. */
#include "measure/observed.h"

#include "base/number.h"
#include "pdf/student.h"

#include <string.h>

/* The standard error of sum(top) / sum(bottom), by the delta method over batches. */
static double ratio_error(const double *top, const double *bottom, uint32_t batches, double *lagged)
{
    double total = number_sum(bottom, batches);
    double ratio = number_sum(top, batches) / total;
    double squares = 0;
    double previous = 0;
    double products = 0;
    for (uint32_t b = 0; b < batches; b++) {
        double residual = top[b] - ratio * bottom[b];
        squares += residual * residual;
        products += residual * previous;
        previous = residual;
    }
    *lagged = squares > 0 ? products / squares : 0;
    return batches > 1 ? sqrt(squares * batches / (batches - 1)) / total : NAN;
}

static double margin_of(const double *top, const double *bottom, uint32_t batches)
{
    double lagged;
    return batches > 1
               ? student_critical(0.025, batches - 1) * ratio_error(top, bottom, batches, &lagged)
               : NAN;
}

/* An event that tends to stay at its LP is counted there again and again, for longer than a batch
 * may last. As a chain of two states, here and elsewhere, with the second eigenvalue `memory`, that
 * adds 2 memory / (1 - memory) times the variance of independent visits. */
static double lingering_variance(const Graph *graph, uint32_t lp, double count, double share)
{
    double stays = graph_weight(graph, lp, lp) / graph_strength(graph, lp); /* NAN at a dead end */
    double memory = stays < 1 && share < 1 ? (stays - share) / (1 - share) : 0;
    return memory > 0 ? count * (1 - share) * 2 * memory / (1 - memory) : 0;
}

static Status measure_lps(Pool *pool, const Tally *tally, const Scenario *scenario,
                          const double *windows, Observed *observed)
{
    NEW(pool, observed->figures.lp_events, tally->lps);
    if (tally->by_batch)
        NEW(pool, observed->lp_error, tally->lps);
    uint32_t rows = tally_rows(tally);
    for (uint32_t lp = 0; lp < tally->lps; lp++) {
        double events[TALLY_BATCHES];
        for (uint32_t b = 0; b < rows; b++)
            events[b] = (double)tally->events[(size_t)b * tally->lps + lp];
        double total = number_sum(events, rows);
        observed->figures.lp_events[lp] = total / observed->total.windows;
        if (!tally->by_batch)
            continue;
        double lagged;
        observed->lp_error[lp] = ratio_error(events, windows, rows, &lagged);
        double share = total / observed->total.events;
        observed->correlation += lagged * share;
        if (observed->replications < TALLY_REPLICATIONS)
            observed->lp_error[lp] =
                fmax(observed->lp_error[lp],
                     sqrt(lingering_variance(&scenario->network.graph, lp, total, share)) /
                         observed->total.windows);
    }
    return STATUS_OK;
}

static double mean_load_margin(const Tally *tally, const Scenario *scenario, const double *work,
                               uint32_t busiest)
{
    double load[TALLY_BATCHES] = {0};
    for (uint32_t lp = 0; lp < tally->lps; lp++)
        for (uint32_t b = 0;
             mapping_of(&scenario->mapping, lp) == busiest && b < tally_batches(tally); b++)
            load[b] += (double)tally->events[(size_t)b * tally->lps + lp] * scenario->grain[lp];
    return margin_of(work, load, tally_batches(tally));
}

Status observed_from(Pool *pool, const Tally *tally, const Scenario *scenario, Observed *observed)
{
    uint32_t batches = tally_batches(tally);
    *observed = (Observed){.batches = batches,
                           .replications = tally->replications ? tally->replications : 1,
                           .from = tally->opened[0],
                           .to = tally->closed,
                           .uneven = tally->longest > 1.2 * tally->shortest};
    memcpy(observed->spread, tally->spread, sizeof observed->spread);
    double windows[TALLY_BATCHES] = {0};
    double events[TALLY_BATCHES] = {0};
    double work[TALLY_BATCHES] = {0};
    double peak[TALLY_BATCHES] = {0};
    for (uint32_t b = 0; b < batches; b++) {
        observed->total.windows += windows[b] = tally->sums[b].windows;
        observed->total.events += events[b] = tally->sums[b].events;
        observed->total.work += work[b] = tally->sums[b].work;
        observed->total.peak += peak[b] = tally->sums[b].peak;
    }
    TRY(measure_lps(pool, tally, scenario, windows, observed));
    TRY(figures_complete(&observed->figures, scenario, &scenario->mapping));
    observed->figures.per_window = observed->total.work / observed->total.peak;
    observed->events_margin = margin_of(events, windows, batches);
    observed->per_window_margin = margin_of(work, peak, batches);
    observed->mean_load_margin =
        tally->by_batch
            ? mean_load_margin(tally, scenario, work, observed->figures.busiest_processor)
            : NAN;
    return STATUS_OK;
}
