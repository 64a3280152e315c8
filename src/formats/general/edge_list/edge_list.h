/* The reader of edge lists, the format of any file that no other reader knows. */
#ifndef FORMATS_GENERAL_EDGE_LIST_EDGE_LIST_H
#define FORMATS_GENERAL_EDGE_LIST_EDGE_LIST_H

#include "formats/builder/builder.h"

Status edges_read(Builder *builder);

#endif
