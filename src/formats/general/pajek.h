/* The reader of Pajek files. */
#ifndef FORMATS_GENERAL_PAJEK_H
#define FORMATS_GENERAL_PAJEK_H

#include "formats/builder/builder.h"

/* True if the file looks like one. It consumes nothing. */
bool pajek_detect(const Text *text);

/* Adds the LPs and edges in the rest of the builder's text. */
Status pajek_read(Builder *builder);

#endif
