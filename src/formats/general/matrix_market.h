/* The reader of Matrix Market files. */
#ifndef FORMATS_GENERAL_MATRIX_MARKET_H
#define FORMATS_GENERAL_MATRIX_MARKET_H

#include "formats/builder/builder.h"

/* True if the file looks like one. It consumes nothing. */
bool mtx_detect(const Text *text);

/* Adds the LPs and edges in the rest of the builder's text. */
Status mtx_read(Builder *builder);

#endif
