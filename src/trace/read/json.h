/* The reader of JSON traces. */
#ifndef TRACE_READ_JSON_H
#define TRACE_READ_JSON_H

#include "trace/read/reader.h"

/* True if the file has the keys of a trace. It consumes nothing. */
bool trace_is_json(const Text *text);

/* Adds the events in the rest of `text`. `columns` is as in TraceSpec, or NULL. */
Status trace_read_json(TraceReader *reader, Text *text, const char *columns);

#endif
