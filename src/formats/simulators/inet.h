/* The output of the topology generator Inet. */
#ifndef FORMATS_SIMULATORS_INET_H
#define FORMATS_SIMULATORS_INET_H

#include "formats/builder/builder.h"

bool inet_detect(const Text *text);

Status inet_read(Builder *builder);

#endif
