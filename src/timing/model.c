/* What no protocol can beat on an event graph. */
#include "timing/model.h"

#include "base/number.h"

Status timing_busy(const TimingSpec *spec, uint32_t steps, Busy *busy)
{
    SCRATCH(scratch);
    const Scenario *mapped = spec->mapped;
    const Step *step = spec->event_graph->step;
    double *of_lp;
    double *of_processor;
    NEW(&scratch, of_lp, mapped->lps);
    NEW(&scratch, of_processor, mapped->mapping.processors);
    for (uint32_t i = 0; i < steps; i++)
        of_lp[step[i].lp] += spec->costs.event * step[i].work;
    *busy = (Busy){.whole = number_sum(of_lp, mapped->lps)};
    for (uint32_t lp = 0; lp < mapped->lps; lp++) {
        double load = of_processor[mapping_of(&mapped->mapping, lp)] += of_lp[lp];
        busy->busiest = greater(busy->busiest, load);
        busy->hottest = greater(busy->hottest, of_lp[lp]);
    }
    return STATUS_OK;
}

Status timing_critical_path(const TimingSpec *spec, double cost, double *length)
{
    SCRATCH(scratch);
    double *finish;
    double *lp_finish;
    NEW(&scratch, finish, spec->event_graph->count);
    NEW(&scratch, lp_finish, spec->mapped->lps);
    *length = 0;
    for (uint32_t i = 0; i < spec->event_graph->count; i++) {
        const Step *step = &spec->event_graph->step[i];
        double start = greater(lp_finish[step->lp], step->cause == NONE ? 0 : finish[step->cause]);
        lp_finish[step->lp] = finish[i] = start + cost * step->work;
        *length = greater(*length, finish[i]);
    }
    return STATUS_OK;
}
