/* Partition files: one processor number on each line, as METIS writes, or `lp,processor` rows. */
#ifndef SCENARIO_MAPPING_H
#define SCENARIO_MAPPING_H

#include "scenario/scenario.h"

/* The partition that `name` stands for. Anything unknown is a file. */
Partition partition_named(const char *name);
const char *partition_title(Partition partition);

/* A mapping with no processors yet, in which every LP is on NONE. */
Status mapping_start(Pool *pool, uint32_t lps, const char *name, Mapping *mapping);

/* Puts `lp` on the processor that the table's current row gives, and counts that processor. */
Status mapping_read_field(const Scenario *scenario, Table *table, size_t column, uint32_t lp,
                          Mapping *mapping);

/* Fails unless every LP is on a processor; `place` is where the mapping came from. */
Status mapping_check_whole(const Scenario *scenario, const Mapping *mapping, const char *place,
                           Diag *diag);

/* A row may name a compound module, "net.host", for the LPs "net.host.*"; a longer name overrides
 * it. Names in the scenario's `dropped` are no error. */
Status mapping_read(Scenario *scenario, const char *path, Diag *diag, Mapping *mapping);

/* Fails if the mapping parts the ends of a tied link. Where --L has replaced the delays it only
 * warns, since the user is then asking what if. */
Status mapping_check_ties(const Scenario *scenario, const Mapping *mapping, const char *place,
                          Diag *diag);

/* A processor for each group of LPs that tied links join; `processor` is NULL if there are none. */
Status mapping_by_ties(const Scenario *scenario, Mapping *mapping);

#endif
