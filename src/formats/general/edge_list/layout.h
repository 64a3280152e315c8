/* Working out what the columns of an edge list are, and what its opening lines say. */
#ifndef FORMATS_GENERAL_EDGE_LIST_LAYOUT_H
#define FORMATS_GENERAL_EDGE_LIST_LAYOUT_H

#include "formats/builder/builder.h"

typedef struct {
    size_t source, target;
    size_t weight, delay, cut, type; /* or NO_COLUMN */
    size_t unit;                     /* the column with the unit of each delay, or NO_COLUMN */
    TimeUnit delay_unit;             /* in its heading */
    size_t width;                    /* the most fields that a row may have */
    const Row *header;               /* or NULL */
    bool bipartite;                  /* KONECT numbers the two sides separately */
} EdgeLayout;

/* Leaves the table before its first edge, and sets the builder's listing from the comments. */
Status edge_layout_detect(Builder *builder, Table *table, EdgeLayout *layout);

#endif
