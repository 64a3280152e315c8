/* The reader of OMNeT++'s eventlog. */
#ifndef TRACE_READ_OMNETPP_H
#define TRACE_READ_OMNETPP_H

#include "trace/read/reader.h"

/* True if the file looks like one. It consumes nothing. */
bool trace_is_omnet(const Text *text);

/* Adds the events in the rest of `text`. */
Status trace_read_omnet(TraceReader *reader, Text *text);

#endif
