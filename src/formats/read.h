/* Reading a graph in any of the formats in docs/graphs.md. */
#ifndef FORMATS_READ_H
#define FORMATS_READ_H

#include "formats/spec.h"
#include "graph/graph.h"

/* Reads the rest of `text` into `pool`. */
Status graph_read(Pool *pool, Text *text, const ReadSpec *spec, Network *network);

#endif
