/* Bringing a partition of a level's groups into line with the pins, and with the LPs that must be
 * apart. */
#ifndef PARTITION_CONSTRAIN_H
#define PARTITION_CONSTRAIN_H

#include "partition/level.h"
#include "scenario/scenario.h"

/* Moves as few groups as it must, and leaves no processor empty below a pin. If `renumbers`, the
 * processors are first numbered to suit the pins. `fixed`, by group, gets those that must now stay;
 * it may be NULL. *met is false if no way was found. */
Status constrain(const Scenario *scenario, const Level *level, bool renumbers, Mapping *mapping,
                 bool *fixed, bool *met);

static inline bool constrain_binds(const Scenario *scenario, uint32_t lp)
{
    const Constraints *constraints = &scenario->constraints;
    return constraints->source && (constraints->pin[lp] != NONE || constraints->apart[lp] != NONE);
}

#endif
