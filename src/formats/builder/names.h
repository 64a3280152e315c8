/* The last step of reading a graph: its LPs get their names and their order. */
#ifndef FORMATS_BUILDER_NAMES_H
#define FORMATS_BUILDER_NAMES_H

#include "formats/builder/builder.h"

/* Names the LPs, and rewrites the edges' ids as places in LP order. */
Status builder_name_lps(Builder *builder, Names *names);

#endif
