/* A table's fields as numbers, with a clear error for one that is not. */
#ifndef IO_TABLE_NUMBER_H
#define IO_TABLE_NUMBER_H

#include "io/table/state.h"

/* True if the field reads as a number under either decimal mark. */
bool table_is_number(const char *field);

/* A field of the current row as a number, which may be negative or not finite. `what` names it
 * in a message. */
Status table_number(Table *table, size_t column, const char *what, double *value);

/* The same for a whole number from 0 to `limit`. */
Status table_count(Table *table, size_t column, const char *what, uint64_t limit, uint64_t *value);

#endif
