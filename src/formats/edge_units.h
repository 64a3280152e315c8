/* Where blanks separate the fields, "10 ms" and "delay (ms)" fall in two. This puts them back. */
#ifndef FORMATS_EDGE_UNITS_H
#define FORMATS_EDGE_UNITS_H

#include "formats/spec.h"

/* Joins a unit to the time in `column`, if the row has more than `width` fields. */
void edge_units_join(const Table *table, Row *row, size_t column, size_t width);

/* The same throughout the table's sample and its comment header. `choice` is --delay-column. */
void edge_units_join_sample(Table *table, const char *choice);

#endif
