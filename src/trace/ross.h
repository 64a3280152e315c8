/* The reader of ROSS's evtrace.bin. */
#ifndef TRACE_ROSS_H
#define TRACE_ROSS_H

#include "trace/reader.h"

/* Adds the events in the rest of `text`. */
Status trace_read_ross(TraceReader *reader, Text *text);

#endif
