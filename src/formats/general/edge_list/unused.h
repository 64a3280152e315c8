/* Warning of the columns of an edge list that look like delays or ties, and are not read so. */
#ifndef FORMATS_GENERAL_EDGE_LIST_UNUSED_H
#define FORMATS_GENERAL_EDGE_LIST_UNUSED_H

#include "formats/general/edge_list/layout.h"

/* Call it before the first edge is read. */
void edge_unused_warn(const ReadSpec *spec, const Table *table, const EdgeLayout *layout);

#endif
