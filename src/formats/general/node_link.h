/* Node-link JSON, as networkx and D3 write it. */
#ifndef FORMATS_GENERAL_NODE_LINK_H
#define FORMATS_GENERAL_NODE_LINK_H

#include "formats/builder/builder.h"

bool node_link_detect(const Text *text);

Status node_link_read(Builder *builder);

#endif
