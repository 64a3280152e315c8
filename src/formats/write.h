/* Writing a graph as an edge list that graph_read reads back. */
#ifndef FORMATS_WRITE_H
#define FORMATS_WRITE_H

#include "graph/graph.h"

#include <stdio.h>

/* Numbered LPs are written as "source target [weight]", and named ones as CSV. The caller checks
 * the file for errors. */
void graph_write(FILE *file, const Network *network, const char *title);

#endif
