/* What the named attributes of an edge mean, in every format that has them. */
#ifndef FORMATS_BUILDER_ATTRIBUTE_H
#define FORMATS_BUILDER_ATTRIBUTE_H

#include "formats/builder/builder.h"

/* The headings and attributes, in order of preference. A delay's may end in a unit. */
#define WEIGHT_NAMES "weight|value|count"
#define DELAY_NAMES "delay|latency|linkdelay|linklatency|propagationdelay|propdelay"
#define CUT_NAMES "cut"

/* True also for a name such as "one_way_delay", which is not read, but is no weight either. */
bool attribute_mentions_delay(const char *name);

/* True if the name is that of a weight, a delay or a tie. */
bool attribute_matters(const Builder *builder, const char *name);

/* For formats that declare attributes: keeps those that are worse than `name` out of `edge`. */
Status attribute_declare(Builder *builder, const char *name, Edge *edge);

/* Takes the attribute into `edge`, unless it does not matter or the edge has a better one. */
Status attribute_read(Builder *builder, const char *name, const char *value, Edge *edge);

#endif
