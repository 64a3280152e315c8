/* The graph formats, and what a user can settle about reading one. */
#ifndef FORMATS_SPEC_H
#define FORMATS_SPEC_H

#include "base/times.h"
#include "io/table/table.h"

typedef enum {
    FORMAT_AUTO,
    FORMAT_EDGES,
    FORMAT_MTX,
    FORMAT_METIS,
    FORMAT_DIMACS,
    FORMAT_PAJEK,
    FORMAT_GML,
    FORMAT_GRAPHML,
    FORMAT_DOT,
    FORMAT_MATRIX,
    FORMAT_GEXF,
    FORMAT_NODE_LINK,
    FORMAT_SST,
    FORMAT_HPCC,
    FORMAT_SHADOW,
    FORMAT_BRITE,
    FORMAT_NDNSIM,
    FORMAT_INET,
    FORMAT_ROCKETFUEL,
    FORMAT_CAIDA,
    FORMAT_COUNT
} Format;

/* What the user has settled. {0} detects everything. */
typedef struct {
    Format format;
    bool directed, undirected;
    bool ignore_weights;       /* they will be replaced, so they need not be valid */
    bool ignore_delays;        /* likewise; ties are still read */
    const char *weight_column; /* a heading, an attribute, or a column number from 1 */
    const char *delay_column;  /* likewise */
    Timebase *timebase;        /* the study's, which the delays may settle; or NULL */
    Dialect dialect;
} ReadSpec;

/* True if the file's name is one that graphs are saved under. */
bool graph_has_known_name(const char *path);

#endif
