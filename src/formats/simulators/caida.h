/* CAIDA's relationships between autonomous systems. */
#ifndef FORMATS_SIMULATORS_CAIDA_H
#define FORMATS_SIMULATORS_CAIDA_H

#include "formats/builder/builder.h"

bool caida_detect(const Text *text);

Status caida_read(Builder *builder);

#endif
