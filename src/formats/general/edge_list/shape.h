/* Whether a table that no other format claims has the shape of an edge list. */
#ifndef FORMATS_GENERAL_EDGE_LIST_SHAPE_H
#define FORMATS_GENERAL_EDGE_LIST_SHAPE_H

#include "io/table/table.h"

/* Refuses what cannot be one, and warns of what may not be. It looks at the sample alone. */
Status edge_shape_check(const Table *table);

#endif
