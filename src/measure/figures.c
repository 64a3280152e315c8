/* The bottleneck and the mean-load parallelism, from the events of each LP. */
#include "measure/figures.h"

#include "base/number.h"

Status figures_complete(Figures *figures, const Scenario *scenario, const Mapping *mapping)
{
    SCRATCH(scratch);
    double *load;
    NEW(&scratch, load, mapping->processors);
    double events = 0;
    double work = 0;
    double heaviest = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        double lp_work = figures->lp_events[lp] * scenario->grain[lp];
        events += figures->lp_events[lp];
        work += lp_work;
        load[mapping_of(mapping, lp)] += lp_work;
        /* Loads that differ only by rounding tie, and the first keeps the place. */
        if (lp_work > heaviest * (1 + 1e-12)) {
            heaviest = lp_work;
            figures->bottleneck = lp;
        }
    }
    figures->events = events;
    figures->work = work;
    figures->bottleneck_share = heaviest / work;
    figures->busiest_processor = number_argmax(load, mapping->processors);
    figures->mean_load = clamp(work / load[figures->busiest_processor], 1, mapping->processors);
    return STATUS_OK;
}
