/* A binary heap of events. */
#ifndef SIM_HEAP_H
#define SIM_HEAP_H

#include "sim/event.h"

/* These keep an array of Events as a heap, whose first item is the earliest. O(log count). */
Status heap_push(Pool *pool, Events *heap, const Event *event);
Event heap_pop(Events *heap);
void heap_replace(Events *heap, const Event *event); /* a pop and a push in one */

/* Infinity if the heap is empty. */
double heap_earliest(const Events *heap);

#endif
