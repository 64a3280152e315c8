/* The fast path of the edge-list reader, for lines of the form "integer integer [number]". */
#ifndef FORMATS_GENERAL_EDGE_LIST_SCAN_H
#define FORMATS_GENERAL_EDGE_LIST_SCAN_H

#include "formats/general/edge_list/layout.h"

/* Takes such lines straight from the text's buffer, up to the first that is anything else. */
Status edge_scan(Builder *builder, const Table *table, const EdgeLayout *layout, bool *weighted);

#endif
