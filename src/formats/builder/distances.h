/* Weights that look like distances. A long road would be taken for a busy one. */
#ifndef FORMATS_BUILDER_DISTANCES_H
#define FORMATS_BUILDER_DISTANCES_H

#include "formats/builder/builder.h"

/* True if the file states a DIMACS shortest-path problem, as road networks do. It must be unread.
 */
bool distances_are_stated(const Text *text);

/* Warns if the weights that were read are `stated` to be distances, or are named like them; or if a
 * file of latencies has them in a column without a name. */
void distances_warn(const Builder *builder, bool stated);

#endif
