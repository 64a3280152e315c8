/* The readers of each trace format. A `trace_is` consumes nothing. A `trace_read` adds the events
 * in the rest of `text`; its `columns` is as in TraceSpec, or NULL. */
#ifndef TRACE_READ_FORMATS_H
#define TRACE_READ_FORMATS_H

#include "trace/read/reader.h"

/* A row for each event, if a header names the four columns of one. */
Status trace_is_csv(const Text *text, bool *is);
Status trace_read_csv(TraceReader *reader, Text *text, const char *columns);

/* JSON, if it has the keys of a trace. */
bool trace_is_json(const Text *text);
Status trace_read_json(TraceReader *reader, Text *text, const char *columns);

/* OMNeT++'s eventlog. */
bool trace_is_omnet(const Text *text);
Status trace_read_omnet(TraceReader *reader, Text *text);

/* ROSS's evtrace.bin, if a binary file starts with a record that makes sense. */
bool trace_is_ross(const Text *text);
Status trace_read_ross(TraceReader *reader, Text *text);

/* Sets `zeros_rounded`, once all of ROSS's files are read. */
void trace_judge_zeros(Trace *trace);

#endif
