/* The output of the topology generator BRITE. */
#ifndef FORMATS_SIMULATORS_BRITE_H
#define FORMATS_SIMULATORS_BRITE_H

#include "formats/builder/builder.h"

bool brite_detect(const Text *text);

Status brite_read(Builder *builder);

#endif
