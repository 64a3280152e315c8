/* The reader of dense adjacency matrices. */
#ifndef FORMATS_GENERAL_MATRIX_H
#define FORMATS_GENERAL_MATRIX_H

#include "formats/builder/builder.h"

/* Adds the LPs and edges in the rest of the builder's text. */
Status matrix_read(Builder *builder);

#endif
