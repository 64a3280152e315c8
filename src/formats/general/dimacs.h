/* The reader of DIMACS files. */
#ifndef FORMATS_GENERAL_DIMACS_H
#define FORMATS_GENERAL_DIMACS_H

#include "formats/builder/builder.h"

bool dimacs_detect(const Text *text);

Status dimacs_read(Builder *builder);

#endif
