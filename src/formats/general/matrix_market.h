/* The reader of Matrix Market files. */
#ifndef FORMATS_GENERAL_MATRIX_MARKET_H
#define FORMATS_GENERAL_MATRIX_MARKET_H

#include "formats/builder/builder.h"

bool mtx_detect(const Text *text);

Status mtx_read(Builder *builder);

#endif
