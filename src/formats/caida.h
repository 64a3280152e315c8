/* CAIDA's relationships between autonomous systems. */
#ifndef FORMATS_CAIDA_H
#define FORMATS_CAIDA_H

#include "formats/builder.h"

bool caida_detect(const Text *text);

Status caida_read(Builder *builder);

#endif
