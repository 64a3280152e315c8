/* Improving a mapping against the real windows of a trace. Mean loads cannot tell that two LPs are
 * busy at the same moments, and so belong on different processors; the windows can. */
#ifndef PARTITION_POLISH_H
#define PARTITION_POLISH_H

#include "timing/yawns.h"
#include "trace/recording.h"

/* Moves and swaps groups of LPs, and never shortens the lookahead that `mapped` has under
 * `mapping`. The effort is bounded, so it leaves a model of very many groups alone. */
Status polish(const Recording *recording, const Scenario *mapped, const Costs *costs,
              Mapping *mapping);

#endif
