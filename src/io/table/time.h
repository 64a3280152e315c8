/* A table's fields as times. Find their columns by row_find with ROW_TIME. */
#ifndef IO_TABLE_TIME_H
#define IO_TABLE_TIME_H

#include "io/table/state.h"
#include "io/text_time.h"

/* True if the field is a number under either decimal mark, with or without a known unit. */
bool table_is_time(const char *field);

/* The unit in a column's heading. It is UNIT_NONE for a NULL header, and for NO_COLUMN. */
Status table_time_unit(Table *table, const Row *header, size_t column, TimeUnit *unit);

/* A field of the current row as it was written: in its own unit, or else in `implied`. It may be
 * negative or not finite. */
Status table_written_time(Table *table, size_t column, TimeUnit implied, const char *what,
                          Time *time);

/* The same in the timebase's unit, for a finite time of at least 0. */
Status table_time(Table *table, size_t column, TimeUnit implied, const char *what,
                  Timebase *timebase, double *value);

#endif
