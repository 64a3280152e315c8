/* The reader of Pajek files. */
#ifndef FORMATS_GENERAL_PAJEK_H
#define FORMATS_GENERAL_PAJEK_H

#include "formats/builder/builder.h"

bool pajek_detect(const Text *text);

Status pajek_read(Builder *builder);

#endif
