/* Warning of the columns of an edge list that look like delays or ties, and are not read so. */
#ifndef FORMATS_EDGE_UNUSED_H
#define FORMATS_EDGE_UNUSED_H

#include "formats/edge_layout.h"

/* Call it before the first edge is read. */
void edge_unused_warn(const ReadSpec *spec, const Table *table, const EdgeLayout *layout);

#endif
