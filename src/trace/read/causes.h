/* Turning the ids by which a file names causes into indices of events. */
#ifndef TRACE_READ_CAUSES_H
#define TRACE_READ_CAUSES_H

#include "trace/read/reader.h"

/* For the event that was added last. An id is any text; a cause that is empty or "-1" is none. */
Status causes_add_named(TraceReader *reader, Text *text, const char *id, const char *cause);

/* The key of an id that is a number of up to CAUSES_DIGITS is that number. */
enum { CAUSES_DIGITS = 18 };
#define CAUSES_NO_KEY UINT64_MAX

/* False if the id is neither such a number nor none. */
bool causes_key(const char *id, uint64_t *key);

/* Like causes_add_named, with such keys. */
Status causes_add_keys(TraceReader *reader, const Text *text, uint64_t id, uint64_t cause);

/* The same where the reader knows the index of the cause, or NONE. */
Status causes_add_index(TraceReader *reader, Text *text, uint32_t cause);

/* Takes back what was added last. */
void causes_drop_last(TraceReader *reader);

/* Fills the trace's causes, if any were added. Refuses an id that repeats, and a cause that is
 * later than its effect or its own descendant. One that is missing is none, with a warning, unless
 * it shows that a file is missing. `place` stands for all the files. */
Status causes_resolve(TraceReader *reader, const char *place, Diag *diag);

#endif
