/* Adaptive windows after Wilmarth (2005, chapter 6), with one for each process where POSE has one
 * for each LP. The tolerance for waste is hers. */
#include "sim/protocols/optimism.h"

#include "base/number.h"

enum { STEPS_OF_OPTIMISM = 2, FEWEST_TO_JUDGE = 64 };
static const double tolerance = 0.1;
static const double reward = 1.25;
static const double fewest_steps = 1e-3; /* a bound of 0 could never grow */

/* Up to a lookahead past GVT nothing is a guess, however many steps that is. */
Optimism optimism_start(double asked, const ShareSizes *size)
{
    double usual = greater(STEPS_OF_OPTIMISM * size->mean_step, size->lookahead);
    return (Optimism){.bound = asked > 0 ? asked : usual,
                      .least = greater(fewest_steps * size->mean_step, size->lookahead),
                      .adaptive = asked < 0};
}

static uint64_t count_rollbacks(const Counters *counters)
{
    return counters->rollbacks_busy + counters->rollbacks_idle;
}

void optimism_adapt(Optimism *optimism, const Counters *counters)
{
    const Counters *judged = &optimism->judged;
    uint64_t undone = counters->undone - judged->undone;
    uint64_t executed = counters->events + undone - judged->events;
    if (!optimism->adaptive || executed < FEWEST_TO_JUDGE)
        return;
    if ((double)undone > tolerance * (double)executed) {
        double rollbacks = (double)(count_rollbacks(counters) - count_rollbacks(judged));
        optimism->bound = clamp(optimism->landings / rollbacks, optimism->least, optimism->bound);
    } else if (optimism->reached) {
        optimism->bound *= reward;
    }
    optimism->reached = false;
    optimism->landings = 0;
    optimism->judged = *counters;
}
