/* Two tests for each figure: agreement must rule out a gross error, and disagreement chance. */
#include "measure/verdict.h"

#include "base/number.h"
#include "pdf/student.h"

/* Fewer batches say too little about their own spread. */
enum { FEWEST_BATCHES = 8 };

/* Beyond the tolerance: 10% in all, as a rule. */
static const double gross_excess = 0.08;

/* Of a wrong answer, in each tail. */
static const double alarm_chance = 0.001;

double verdict_gross_error(double tolerance)
{
    return tolerance + gross_excess;
}

Leeway verdict_leeway(const Observed *observed, double figure, double margin)
{
    if (observed->batches < 2)
        return (Leeway){NAN, HUGE_VAL, HUGE_VAL};
    double freedom = observed->batches - 1;
    double doubt =
        margin * student_critical(alarm_chance, freedom) / student_critical(0.025, freedom);
    doubt = observed->batches < FEWEST_BATCHES ? greater(doubt, figure) : doubt;
    return (Leeway){margin, doubt, doubt};
}

Answer verdict_on_figure(double predicted, double observed, Leeway leeway, double tolerance)
{
    double miss = fabs(predicted - observed);
    double gross = verdict_gross_error(tolerance);
    if (miss > tolerance * observed + leeway.excuse)
        return ANSWER_DISAGREES;
    bool sharp = miss + leeway.doubt <= gross * lesser(observed, predicted);
    return sharp && miss <= tolerance * observed + leeway.margin ? ANSWER_AGREES : ANSWER_UNDECIDED;
}

/* An interval narrows with the root of the data. At a fifth of the gross error, it leaves room for
 * the doubt, for the miss, and for its own noise. */
double verdict_shortfall(const Observed *observed, double tolerance)
{
    double widest = fmax(observed->events_margin / observed->figures.events,
                         observed->per_window_margin / observed->figures.per_window);
    if (observed->batches < FEWEST_BATCHES) /* counting noise at the busiest processor instead */
        widest = 2 * sqrt(observed->figures.per_window / observed->total.events);
    return fmax(pow(5 * widest / verdict_gross_error(tolerance), 2),
                fmax(4, TALLY_BATCHES / observed->total.windows));
}

typedef struct {
    const Observed *observed;
    const Figures *predicted;
    uint32_t lps;
    Standard standard;
} Trial;

/* Batches cannot show the noise of an LP that saw few events, so counting noise is the floor. */
static double lp_noise(const Trial *trial, uint32_t lp)
{
    double windows = trial->observed->total.windows;
    double expected = trial->predicted->lp_events[lp];
    double lasting = sqrt(expected * trial->predicted->events / trial->standard.walkers);
    return hypot(fmax(trial->observed->lp_error[lp], sqrt(expected * windows + 1) / windows / 2),
                 lasting);
}

/* Many LPs that are each a little off pass one by one, so their squares are also added up. */
static bool lps_agree_together(const Trial *trial)
{
    double misfit = 0;
    double noise = 0;
    double noise_squares = 0;
    for (uint32_t lp = 0; lp < trial->lps; lp++) {
        double expected = trial->predicted->lp_events[lp];
        double seen = trial->observed->figures.lp_events[lp];
        double scale = (expected + seen + 1 / trial->observed->total.windows) / 2;
        double term = pow(lp_noise(trial, lp), 2) / scale;
        misfit += (seen - expected) * (seen - expected) / scale;
        noise += term;
        noise_squares += term * term;
    }
    double independent_terms = noise * noise / noise_squares;
    return misfit <= noise * (1.5 + 15 / sqrt(independent_terms)) +
                         pow(trial->standard.tolerance, 2) * trial->predicted->events;
}

static void judge_lps(const Trial *trial, Verdict *verdict)
{
    uint32_t batches = trial->observed->batches;
    /* Bonferroni: one false alarm in a thousand verdicts, however many LPs there are. */
    double critical = student_critical(0.0005 / trial->lps, greater(batches - 1.0, 8));
    for (uint32_t lp = 0; lp < trial->lps; lp++) {
        double seen = trial->observed->figures.lp_events[lp];
        double miss = fabs(trial->predicted->lp_events[lp] - seen);
        double noise = lp_noise(trial, lp);
        verdict->deviation[lp] = miss / noise;
        verdict->outliers += miss > trial->standard.tolerance * seen + critical * noise;
    }
    bool off = batches >= FEWEST_BATCHES && (verdict->outliers || !lps_agree_together(trial));
    verdict->lps = off ? ANSWER_DISAGREES : ANSWER_AGREES;
}

/* `share` is that of the population on which the figure rests. */
static Answer judge_figure(const Trial *trial, double predicted, double seen, double margin,
                           double share)
{
    Leeway leeway = verdict_leeway(trial->observed, seen, margin);
    leeway.excuse =
        hypot(leeway.doubt, 3 * lesser(seen, predicted) / sqrt(share * trial->standard.walkers));
    return isnan(predicted) ? ANSWER_AGREES
                            : verdict_on_figure(predicted, seen, leeway, trial->standard.tolerance);
}

Status verdict_reach(Pool *pool, const Observed *observed, const Figures *predicted, uint32_t lps,
                     Standard standard, Verdict *verdict)
{
    Trial trial = {observed, predicted, lps, standard};
    const Figures *seen = &observed->figures;
    *verdict = (Verdict){
        .events = judge_figure(&trial, predicted->events, seen->events, observed->events_margin, 1),
        .per_window = judge_figure(&trial, predicted->per_window, seen->per_window,
                                   observed->per_window_margin, 1 / predicted->mean_load)};
    NEW(pool, verdict->deviation, lps);
    judge_lps(&trial, verdict);
    verdict->answer =
        verdict_worse(verdict_worse(verdict->events, verdict->per_window), verdict->lps);
    return STATUS_OK;
}
