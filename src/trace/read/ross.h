/* The reader of ROSS's evtrace.bin. */
#ifndef TRACE_READ_ROSS_H
#define TRACE_READ_ROSS_H

#include "trace/read/reader.h"

/* True if a binary file starts with a record that makes sense. It consumes nothing. */
bool trace_is_ross(const Text *text);

/* Adds the events in the rest of `text`. */
Status trace_read_ross(TraceReader *reader, Text *text);

/* Sets `zeros_rounded`, once all the files are read. */
void trace_judge_zeros(Trace *trace);

#endif
