/* The reader of dense adjacency matrices. */
#ifndef FORMATS_GENERAL_MATRIX_H
#define FORMATS_GENERAL_MATRIX_H

#include "formats/builder/builder.h"

Status matrix_read(Builder *builder);

#endif
