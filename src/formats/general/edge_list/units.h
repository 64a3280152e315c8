/* Units that stand in a field of their own. Where blanks separate the fields, "10 ms" and
 * "delay (ms)" fall in two, and are put back together. */
#ifndef FORMATS_GENERAL_EDGE_LIST_UNITS_H
#define FORMATS_GENERAL_EDGE_LIST_UNITS_H

#include "formats/spec.h"

/* Joins a unit to the time in `column`, if the row has more than `width` fields. */
void edge_units_join(const Table *table, Row *row, size_t column, size_t width);

/* The same throughout the table's sample and its comment header. `choice` is --delay-column. */
void edge_units_join_sample(Table *table, const char *choice);

/* The column that is headed "unit" or the like and holds units of time, or NO_COLUMN. */
size_t edge_units_column(const Table *table, const Row *header);

/* Sets `unit` from that column of the current row, unless the field is empty. */
Status edge_units_read(const Table *table, size_t column, TimeUnit *unit);

#endif
