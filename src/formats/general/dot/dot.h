/* The reader of Graphviz's DOT files. */
#ifndef FORMATS_GENERAL_DOT_DOT_H
#define FORMATS_GENERAL_DOT_DOT_H

#include "formats/builder/builder.h"

/* True if the file looks like one. It consumes nothing. */
bool dot_detect(const Text *text);

/* Adds the LPs and edges in the rest of the builder's text. */
Status dot_read(Builder *builder);

#endif
