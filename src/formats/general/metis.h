/* The reader of METIS and Chaco files. */
#ifndef FORMATS_GENERAL_METIS_H
#define FORMATS_GENERAL_METIS_H

#include "formats/builder/builder.h"

bool metis_detect(const Text *text);

Status metis_read(Builder *builder);

#endif
