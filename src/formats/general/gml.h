/* The reader of GML files. */
#ifndef FORMATS_GENERAL_GML_H
#define FORMATS_GENERAL_GML_H

#include "formats/builder/builder.h"

bool gml_detect(const Text *text);

Status gml_read(Builder *builder);

#endif
