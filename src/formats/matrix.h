/* The reader of dense adjacency matrices. */
#ifndef FORMATS_MATRIX_H
#define FORMATS_MATRIX_H

#include "formats/builder.h"

/* Adds the LPs and edges in the rest of the builder's text. */
Status matrix_read(Builder *builder);

#endif
