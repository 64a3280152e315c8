/* The mean delay of an event, and Little's law. */
#include "study/input/event_rate.h"
#include "base/limits.h"
#include "predict/delays/motion.h"

#include <math.h>

/* Each class counts by its population, which does not depend on the PDF that is being set. Where
 * the busy links have no delay, the longest link gives the scale. */
static double mean_delay(const Scenario *scenario, const Steady *steady)
{
    double sum = 0;
    double weights = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        if (steady->class_of[lp] == NONE)
            continue;
        double weight = steady->events[steady->class_of[lp]] * steady->visits[lp];
        sum += weight * scenario_mean_delay(scenario, lp);
        weights += weight;
    }
    return sum > 0 ? sum / weights : scenario->restart_delay;
}

static void set_usual_mean(Scenario *scenario, double mean)
{
    if (scenario->usual_pdf != NONE)
        scenario->pdfs[scenario->usual_pdf] = (Pdf){.kind = PDF_EXP, .a = 1 / mean, .mean = mean};
    scenario->usual_pdf = NONE;
}

/* The initial loads keep their proportions, by rounding the running total. The offset keeps equal
 * loads off the halves, where the unit of time would decide. */
static Status set_population(Scenario *scenario, double wanted, double rate, Diag *diag)
{
    double exact = (double)scenario->population * wanted / rate;
    double population = greater(floor(exact + 0.5 + 1e-6), 1);
    if (population > LIMIT_EVENTS)
        return FAIL_INPUT(diag,
                          "--event-rate: %g needs %.3g pending events, past the limit of %u; check "
                          "that it counts events per %s of virtual time",
                          wanted, exact, LIMIT_EVENTS, scenario->timebase.unit ? "second" : "unit");
    if (fabs(population / exact - 1) > 0.05)
        diag_warn(diag,
                  "--event-rate: the nearest whole population, %.0f, gives a rate of %.4g, not "
                  "%.4g; a --pdf with a longer mean would come closer",
                  population, wanted * population / exact, wanted);
    double running = 0;
    double placed = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        running += scenario->events[lp];
        scenario->events[lp] =
            (uint32_t)(round(running * population / (double)scenario->population) - placed);
        placed += scenario->events[lp];
    }
    scenario->population = (uint64_t)population;
    return STATUS_OK;
}

Status event_rate_settle(Scenario *scenario, double event_rate, Diag *diag, const Steady **solved)
{
    SCRATCH(scratch);
    Steady *steady;
    double *rate;
    *solved = NULL;
    if (!scenario->delay)
        set_usual_mean(scenario, scenario->lookahead);
    if (!scenario->delay && !(event_rate > 0))
        return STATUS_OK;
    NEW(scenario->pool, steady, 1);
    TRY(steady_solve(scenario->pool, scenario, diag, steady));
    set_usual_mean(scenario, mean_delay(scenario, steady));
    NEW(&scratch, rate, scenario->lps);
    TRY(motion_rates(scenario, steady, diag, rate));
    if (event_rate > 0) {
        double second = times_convert(1, UNIT_S, scenario->timebase.unit);
        double calls = scenario->profile ? scenario->profile->calls_per_event : 1;
        TRY(set_population(scenario, event_rate, second * number_sum(rate, scenario->lps) / calls,
                           diag));
        TRY(steady_update(scenario->pool, scenario, diag, steady));
    }
    steady->unchecked = true;
    *solved = steady;
    return STATUS_OK;
}
