/* Rocketfuel's maps of ISPs, and their lists of weights and latencies. */
#ifndef FORMATS_SIMULATORS_ROCKETFUEL_H
#define FORMATS_SIMULATORS_ROCKETFUEL_H

#include "formats/builder/builder.h"

bool rocketfuel_detect(const Text *text);

Status rocketfuel_read(Builder *builder);

#endif
