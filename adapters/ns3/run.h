// What the planned simulator shares with the hooks on its messages.
#ifndef EPHOLD_NS3_RUN_H
#define EPHOLD_NS3_RUN_H

extern "C" {
#include "../core/meter.h"
#include "../core/plan.h"
}

namespace ephold
{

struct Run {
    const Plan *plan; // NULL in a sequential trial
    uint32_t rank;
    Lps nodes;
    Meter meter;
    bool running;
    bool sending;       // what is scheduled now is for ns-3's null messages
    bool stoppedByNode; // which the other ranks cannot know

    bool IsForeign(uint32_t context) const
    {
        return plan && context < nodes.count && plan_processor(plan, context, nullptr) != rank;
    }
};

extern Run g_run;

} // namespace ephold

#endif
