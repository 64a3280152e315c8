/* The JSON that SST writes with --output-json. */
#ifndef FORMATS_SIMULATORS_SST_JSON_H
#define FORMATS_SIMULATORS_SST_JSON_H

#include "formats/builder/builder.h"

bool sst_json_detect(const Text *text);

Status sst_json_read(Builder *builder);

#endif
