/* The DOT that SST writes with --output-dot. */
#ifndef FORMATS_SIMULATORS_SST_DOT_H
#define FORMATS_SIMULATORS_SST_DOT_H

#include "formats/general/dot/parser.h"

bool sst_dot_detect(const DotGraph *graph);

/* One LP for each component, with its subcomponents, under the component's name. */
Status sst_dot_copy(Builder *builder, const DotGraph *graph);

#endif
