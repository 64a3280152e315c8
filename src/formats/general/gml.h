/* The reader of GML files. */
#ifndef FORMATS_GENERAL_GML_H
#define FORMATS_GENERAL_GML_H

#include "formats/builder/builder.h"

/* True if the file looks like one. It consumes nothing. */
bool gml_detect(const Text *text);

/* Adds the LPs and edges in the rest of the builder's text. */
Status gml_read(Builder *builder);

#endif
