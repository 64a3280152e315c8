/* The reader of edge lists, the format of any file that no other reader knows. */
#ifndef FORMATS_GENERAL_EDGE_LIST_EDGE_LIST_H
#define FORMATS_GENERAL_EDGE_LIST_EDGE_LIST_H

#include "formats/builder/builder.h"

/* Adds the LPs and edges in the rest of the builder's text. */
Status edges_read(Builder *builder);

#endif
