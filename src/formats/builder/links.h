/* The links of a graph that has been read. */
#ifndef FORMATS_BUILDER_LINKS_H
#define FORMATS_BUILDER_LINKS_H

#include "formats/builder/builder.h"

/* Lists the links as the file does, after builder_name_lps. If any edge has a delay, every edge
 * between two LPs needs one. A self loop without one is a local event, and no link. */
Status builder_list_links(Builder *builder, const Names *names, Links *links);

#endif
