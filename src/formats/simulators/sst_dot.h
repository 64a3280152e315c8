/* The DOT that SST writes with --output-dot. */
#ifndef FORMATS_SIMULATORS_SST_DOT_H
#define FORMATS_SIMULATORS_SST_DOT_H

#include "formats/builder/builder.h"

#include <cgraph.h>

bool sst_dot_detect(Agraph_t *graph);

/* One LP for each component, with its subcomponents, under the component's name. */
Status sst_dot_copy(Builder *builder, Agraph_t *graph);

#endif
