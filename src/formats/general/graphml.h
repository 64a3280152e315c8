/* The reader of GraphML files. */
#ifndef FORMATS_GENERAL_GRAPHML_H
#define FORMATS_GENERAL_GRAPHML_H

#include "formats/builder/builder.h"

bool graphml_detect(const Text *text);

Status graphml_read(Builder *builder);

#endif
