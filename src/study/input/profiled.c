/* The flows give the LPs of one class their shares of its events. The initial events settle the
 * shares between classes, as far as whole numbers can, and the grains make up the rest. */
#include "study/input/profiled.h"

#include "predict/delays/motion.h"

/* An idle LP's events cost next to nothing. */
static const double least_grain = 1e-9;

/* With several PDFs, the classes' shares would change with the lookahead. */
static Status check_options(const Scenario *scenario, const ScenarioSpec *spec, Diag *diag)
{
    const WorkProfile *profile = scenario->profile;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (scenario->grain[lp] != 1 || scenario->pdf_of[lp] != scenario->pdf_of[0])
            return FAIL_INPUT(diag,
                              "%s: gives each LP's load, but LP '%.80s' has a %s of its own too; "
                              "leave out one of the two",
                              spec->profile.origin, scenario_name(scenario, lp),
                              scenario->grain[lp] != 1 ? "grain" : "PDF");
    if (!(spec->event_rate > 0) && !spec->events.text)
        diag_warn(diag,
                  "%s: does not say how much virtual time it covers, so the events in a window are "
                  "a guess; pass --event-rate, the run's events over its virtual time",
                  profile->path);
    return STATUS_OK;
}

/* By Little's law, an LP's pending events are its rate times its mean step. `pending` gets those,
 * and the result is the rate of all events that the population then gives. */
static double share_pending(const Scenario *scenario, double *pending)
{
    const double *events = scenario->profile->events;
    double increment = scenario->pdfs[scenario->pdf_of[0]].mean;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        pending[lp] = events[lp] * (scenario_mean_delay(scenario, lp) + increment);
    double step = number_sum(pending, scenario->lps) / number_sum(events, scenario->lps);
    number_normalise(pending, scenario->lps, (double)scenario->population);
    return (double)scenario->population / step;
}

/* It rounds each class's running total. A class that has work gets at least one event. */
static Status place_events(Scenario *scenario, const Steady *steady, const double *pending)
{
    SCRATCH(scratch);
    double *running;
    bool *stocked;
    NEW(&scratch, running, steady->classes);
    NEW(&scratch, stocked, steady->classes);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        double *total = &running[steady->class_of[lp]];
        scenario->events[lp] = (uint32_t)(round(*total + pending[lp]) - round(*total));
        *total += pending[lp];
        stocked[steady->class_of[lp]] |= scenario->events[lp] > 0;
    }
    scenario->population = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        if (scenario->profile->work[lp] > 0 && !stocked[steady->class_of[lp]]) {
            stocked[steady->class_of[lp]] = true;
            scenario->events[lp] = 1;
        }
        scenario->population += scenario->events[lp];
    }
    return STATUS_OK;
}

Status profiled_settle(Scenario *scenario, const ScenarioSpec *spec, Diag *diag,
                       const Steady **steady)
{
    SCRATCH(scratch);
    const double *work = scenario->profile->work;
    Steady *settled;
    double *pending;
    double *rate;
    TRY(check_options(scenario, spec, diag));
    NEW(scenario->pool, settled, 1);
    NEW(&scratch, pending, scenario->lps);
    NEW(&scratch, rate, scenario->lps);
    if (*steady)
        *settled = **steady;
    else
        TRY(steady_solve(scenario->pool, scenario, diag, settled));
    double all_events = share_pending(scenario, pending) / scenario->profile->calls_per_event;
    double all_work = number_sum(work, scenario->lps);
    TRY(place_events(scenario, settled, pending));
    TRY(steady_update(scenario->pool, scenario, diag, settled));
    TRY(motion_rates(scenario, settled, diag, rate));
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        scenario->grain[lp] =
            greater(rate[lp] > 0 ? work[lp] / all_work * all_events / rate[lp] : 0, least_grain);
    settled->unchecked = true;
    *steady = settled;
    return STATUS_OK;
}
