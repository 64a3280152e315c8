/* The times in a file, with messages that name its line. */
#ifndef IO_TEXT_TIME_H
#define IO_TEXT_TIME_H

#include "base/times.h"
#include "io/text.h"

/* times_adopt for a time at the current line of a file, with the message located. */
Status times_adopt_at(Timebase *timebase, Text *text, Time time, double *value);

/* Parses and adopts a `field` at the current line of a file. If it has no unit, it is in `implied`:
 * that of its heading or its format, or UNIT_NONE. It must be finite and at least 0. `what` names
 * it in a message. For a table, see table_time. */
Status times_read(Timebase *timebase, Text *text, const char *field, TimeUnit implied,
                  const char *what, double *value);

/* The same, but left as it was written. */
Status times_read_written(Text *text, const char *field, TimeUnit implied, const char *what,
                          Time *time);

#endif
