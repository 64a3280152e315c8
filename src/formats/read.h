/* Reading a graph in any of the formats in docs/graphs.md and docs/topologies.md. */
#ifndef FORMATS_READ_H
#define FORMATS_READ_H

#include "formats/foreign.h"
#include "formats/spec.h"
#include "graph/graph.h"

/* The format that the head of the file shows, or else FORMAT_EDGES. It consumes nothing. */
Format graph_detect(const Text *text);

/* What the file is, if it is known to be no graph; or NULL. It consumes nothing. */
const Foreign *graph_foreign(const Text *text);

/* Reads the rest of `text` into `pool`. */
Status graph_read(Pool *pool, Text *text, const ReadSpec *spec, Network *network);

#endif
