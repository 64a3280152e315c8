/* Checks of what the steady state assumes: one class, phases that mix, and time to settle. */
#include "predict/validity.h"

#include "base/number.h"
#include "predict/recurrence.h"

/* Euclid's algorithm: the largest step that divides both, up to rounding. It ends below `finest`
 * if there is none. */
static double common_step(double a, double b, double finest)
{
    while (b > 1e-6 * finest && a >= finest) {
        double rest = fabs(remainder(a, b));
        a = b;
        b = rest;
    }
    return a;
}

/* Takes an LP's increments into the common step. False once there is none. */
static bool keeps_step(const Scenario *scenario, uint32_t lp, double delay, double *step)
{
    /* A lattice finer than an eighth of a window counts as none. */
    double finest = scenario->lookahead / 8;
    size_t count;
    const double *atoms = pdf_atoms(&scenario->pdfs[scenario->pdf_of[lp]], &count);
    for (size_t i = 0; atoms && i < count; i++) {
        *step = common_step(delay + atoms[i], *step, finest);
        if (*step<finest && * step> 0)
            return false;
    }
    return atoms;
}

bool validity_is_lattice(const Scenario *scenario, const Steady *steady)
{
    const Graph *graph = &scenario->network.graph;
    double step = 0;
    uint32_t checked = NONE;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        if (steady->class_of[lp] == NONE || scenario->pdf_of[lp] == checked)
            continue;
        if (!scenario->delay) {
            checked = scenario->pdf_of[lp];
            if (!keeps_step(scenario, lp, scenario->lookahead, &step))
                return false;
            continue;
        }
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            if (!keeps_step(scenario, lp, scenario->delay[e], &step))
                return false;
    }
    return true;
}

void validity_warn(const Scenario *scenario, const Steady *steady, Diag *diag)
{
    uint32_t example = 0;
    while (steady->drained && steady->class_of[example] != NONE)
        example++;
    if (steady->drained)
        diag_warn(diag,
                  "%s of %s LPs, such as '%.80s', drain to zero: events leave them and never "
                  "return (see --largest-component)",
                  number_grouped(steady->drained).text, number_grouped(scenario->lps).text,
                  scenario_name(scenario, example));
    if (steady->classes > 1)
        diag_warn(diag,
                  "the LPs form %s closed groups that exchange no events, so the answer depends on "
                  "where the events start%s",
                  number_grouped(steady->classes).text,
                  steady->by_chance ? ", and is an average over runs" : "");
    if (validity_is_lattice(scenario, steady))
        diag_warn(diag,
                  "the increments are constant or lie on a lattice, which keeps events in step; "
                  "the prediction assumes that their phases mix, so check it with verify");
    if (!steady->solution.converged)
        diag_warn(
            diag,
            "not converged: no solver could balance the flows (residual %.1e), so these figures "
            "are an estimate; the graph mixes too slowly, or its weights are too unequal",
            steady->solution.residual);
}

/* Follows the events generation by generation, whatever their increments, half of them moving at
 * each step so that a periodic graph settles too. */
Status validity_unsettled(const Scenario *scenario, const Steady *steady, double generations,
                          double *share)
{
    SCRATCH(scratch);
    double halves[] = {0.5, 0.5};
    Landing *landing;
    double *steps;
    double *settled;
    NEW(&scratch, landing, scenario->pdf_count);
    NEW(&scratch, steps, scenario->pdf_count);
    NEW(&scratch, settled, scenario->lps);
    for (uint32_t p = 0; p < scenario->pdf_count; p++) {
        landing[p] = (Landing){.terms = 1, .share = halves, .release = 1};
        steps[p] = landing_mean(&landing[p]);
    }
    TRY(steady_rates(scenario, steady, steps, NULL, settled));
    Recurrence recurrence;
    TRY(recurrence_start(&scratch, scenario, landing, &recurrence));
    double windows = generations * steps[0];
    /* The windows that 5e9 operations pay for. */
    double affordable = 5e9 / recurrence_cost(scenario, 1);
    while ((double)recurrence.window < lesser(windows, affordable))
        recurrence_step(&recurrence);
    /* The total variation distance, sum |row - settled| / (2 sum settled). If the steps were cut
     * short, it stands only where it is already negligible. */
    *share = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        *share += fabs(recurrence_row(&recurrence, 0)[lp] - settled[lp]);
    *share /= 2 * number_sum(settled, scenario->lps);
    if (windows > affordable && *share > 1e-3)
        *share = NAN;
    return STATUS_OK;
}
