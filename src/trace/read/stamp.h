/* A trace's timestamps: their unit, and the origin that keeps large ones exact. */
#ifndef TRACE_READ_STAMP_H
#define TRACE_READ_STAMP_H

#include "trace/read/reader.h"

/* Brings `time`, which was parsed from `field`, into the trace's unit and takes the origin off. The
 * first time chooses the origin, so pass an event's receive time before its send time. */
Status stamp_adopt(TraceReader *reader, Text *text, const char *field, Time time, double *value);

/* The same, if that would settle nothing and the time is faultless. Threads may share it. */
bool stamp_convert(const TraceReader *reader, const char *field, Time time, double *value);

/* True once times in this unit stay as they are written, if they are below 2^53. */
bool stamp_is_verbatim(const TraceReader *reader, TimeUnit unit);

/* Parses the field too. With no unit it is in `implied`. `what` names it in a message. */
Status stamp_read(TraceReader *reader, Text *text, const char *field, TimeUnit implied,
                  const char *what, double *value);

/* Once all events are read, moves the origin before the first and puts it in the trace. */
void stamp_settle(const TraceReader *reader, const char *place, Diag *diag);

#endif
