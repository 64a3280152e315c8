/* The reader of traces that have a row for each event. */
#ifndef TRACE_READ_CSV_CSV_H
#define TRACE_READ_CSV_CSV_H

#include "trace/read/reader.h"

/* Whether a header names the four columns of an event. It consumes nothing. */
Status trace_is_csv(const Text *text, bool *is);

/* Adds the events in the rest of `text`. `columns` is as in TraceSpec, or NULL. */
Status trace_read_csv(TraceReader *reader, Text *text, const char *columns);

#endif
