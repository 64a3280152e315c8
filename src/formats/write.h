/* Writing a graph as an edge list that graph_read reads back. */
#ifndef FORMATS_WRITE_H
#define FORMATS_WRITE_H

#include "base/times.h"
#include "graph/graph.h"

#include <stdio.h>

/* Numbered LPs are written as "source target [weight]". Named ones, and links with delays (which
 * are in `unit`) or ties, are written as CSV. The caller checks the file for errors. */
void graph_write(FILE *file, const Network *network, TimeUnit unit, const char *title);

#endif
