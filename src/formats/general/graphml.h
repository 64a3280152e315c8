/* The reader of GraphML files. */
#ifndef FORMATS_GENERAL_GRAPHML_H
#define FORMATS_GENERAL_GRAPHML_H

#include "formats/builder/builder.h"

/* True if the file looks like one. It consumes nothing. */
bool graphml_detect(const Text *text);

/* Adds the LPs and edges in the rest of the builder's text. */
Status graphml_read(Builder *builder);

#endif
