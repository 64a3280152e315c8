/* The reader of DIMACS files. */
#ifndef FORMATS_GENERAL_DIMACS_H
#define FORMATS_GENERAL_DIMACS_H

#include "formats/builder/builder.h"

/* True if the file looks like one. It consumes nothing. */
bool dimacs_detect(const Text *text);

/* Adds the LPs and edges in the rest of the builder's text. */
Status dimacs_read(Builder *builder);

#endif
