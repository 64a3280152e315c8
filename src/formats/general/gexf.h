/* GEXF, the format of Gephi. */
#ifndef FORMATS_GENERAL_GEXF_H
#define FORMATS_GENERAL_GEXF_H

#include "formats/builder/builder.h"

bool gexf_detect(const Text *text);

Status gexf_read(Builder *builder);

#endif
