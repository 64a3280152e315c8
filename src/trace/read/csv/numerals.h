/* The commonest plain rows, which are read more quickly still: two numbered LPs and two decimal
 * times in any order, and nothing else. */
#ifndef TRACE_READ_CSV_NUMERALS_H
#define TRACE_READ_CSV_NUMERALS_H

#include "trace/read/csv/plain.h"

enum { NUMERALS_BLOCK = 32 };

/* Reads up to NUMERALS_BLOCK such rows from `at`, as plain_read would, and returns how many. `next`
 * gets the line after each. `end` is at the start of a line. */
size_t numerals_read(const PlainSyntax *syntax, const char *at, const char *end, TraceEvent *event,
                     const char **next);

#endif
