/* The reader of METIS and Chaco files. */
#ifndef FORMATS_GENERAL_METIS_H
#define FORMATS_GENERAL_METIS_H

#include "formats/builder/builder.h"

/* True if the file looks like one. It consumes nothing. */
bool metis_detect(const Text *text);

/* Adds the LPs and edges in the rest of the builder's text. */
Status metis_read(Builder *builder);

#endif
