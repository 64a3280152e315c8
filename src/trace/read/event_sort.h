/* Sorting events by time, then target, send time and source. */
#ifndef TRACE_READ_EVENT_SORT_H
#define TRACE_READ_EVENT_SORT_H

#include "trace/events.h"

/* In place, and in O(count) unless the times are very uneven. If `tag` is not NULL, its numbers
 * move with their events, and order those that are equal. */
Status event_sort(TraceEvent *event, uint32_t *tag, size_t count);

#endif
