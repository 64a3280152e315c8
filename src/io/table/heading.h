/* Headings and attribute names that end in a unit of time: "delay_ns", "send time (ms)",
 * "latency [us]", "delayMs". */
#ifndef IO_TABLE_HEADING_H
#define IO_TABLE_HEADING_H

#include "base/times.h"

/* words_among, for the heading with or without its unit. An unknown unit matches too, so that
 * heading_unit can refuse it. */
bool heading_among(const char *heading, const char *choices);

/* The heading's unit, or UNIT_NONE. The caller locates the message for an unknown one. */
Status heading_unit(const char *heading, TimeUnit *unit, Diag *diag);

#endif
