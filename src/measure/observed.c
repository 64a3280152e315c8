/* A measured tally in figures: batch errors, settling, and the distance from a prediction. */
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

static Status measure_lps(Pool *pool, const Tally *tally, const double *windows, Observed *observed)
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
        observed->correlation += lagged * total / observed->total.events;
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
    *observed = (Observed){.batches = batches};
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
    TRY(measure_lps(pool, tally, windows, observed));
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

bool observed_within(double predicted, double observed, double margin, double tolerance)
{
    return fabs(predicted - observed) <= tolerance * observed + (isnan(margin) ? 0 : margin);
}

/* Batches cannot show the noise of an LP that saw few events, so counting noise is the floor. */
static double lp_noise(const Observed *observed, double predicted, uint32_t lp)
{
    double windows = observed->total.windows;
    return fmax(observed->lp_error[lp], sqrt(predicted * windows + 1) / windows / 2);
}

/* Many LPs that are each a little off pass one by one, so their squares are also added up. */
static bool lps_agree_together(const Observed *observed, const Figures *predicted, uint32_t lps,
                               double tolerance)
{
    double misfit = 0;
    double noise = 0;
    double noise_squares = 0;
    for (uint32_t lp = 0; lp < lps; lp++) {
        double expected = predicted->lp_events[lp];
        double seen = observed->figures.lp_events[lp];
        double scale = (expected + seen + 1 / observed->total.windows) / 2;
        double term = pow(lp_noise(observed, expected, lp), 2) / scale;
        misfit += (seen - expected) * (seen - expected) / scale;
        noise += term;
        noise_squares += term * term;
    }
    double independent_terms = noise * noise / noise_squares;
    return misfit <=
           noise * (1.5 + 15 / sqrt(independent_terms)) + tolerance * tolerance * predicted->events;
}

Status observed_judge(Pool *pool, const Observed *observed, const Figures *predicted, uint32_t lps,
                      double tolerance, Verdict *verdict)
{
    const Figures *seen = &observed->figures;
    *verdict = (Verdict){
        .events_agree =
            observed_within(predicted->events, seen->events, observed->events_margin, tolerance),
        .per_window_agrees =
            isnan(predicted->per_window) || observed_within(predicted->per_window, seen->per_window,
                                                            observed->per_window_margin, tolerance),
    };
    NEW(pool, verdict->deviation, lps);
    /* Bonferroni: one false alarm in a thousand verdicts, however many LPs there are. */
    double critical = student_critical(0.0005 / lps, greater(observed->batches - 1.0, 8));
    for (uint32_t lp = 0; lp < lps; lp++) {
        double noise = lp_noise(observed, predicted->lp_events[lp], lp);
        verdict->deviation[lp] = fabs(predicted->lp_events[lp] - seen->lp_events[lp]) / noise;
        verdict->outliers += !observed_within(predicted->lp_events[lp], seen->lp_events[lp],
                                              critical * noise, tolerance);
    }
    verdict->lps_agree =
        !verdict->outliers && lps_agree_together(observed, predicted, lps, tolerance);
    verdict->agrees = verdict->events_agree && verdict->per_window_agrees && verdict->lps_agree;
    return STATUS_OK;
}
