/* The reader of JSON traces. */
#ifndef TRACE_JSON_H
#define TRACE_JSON_H

#include "trace/reader.h"

/* Adds the events in the rest of `text`. `columns` is as in TraceSpec, or NULL. */
Status trace_read_json(TraceReader *reader, Text *text, const char *columns);

#endif
