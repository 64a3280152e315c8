/* The links that a simulator states, and the pairs of LPs between which events went. */
#ifndef EPHOLD_CORE_LINKS_H
#define EPHOLD_CORE_LINKS_H

#include "lps.h"

#include <stdio.h>

/* One direction. */
typedef struct {
    uint32_t source, target;
    Tick delay; /* the least that was stated, or INT64_MAX */
    Tick least; /* the least increment of an event, or INT64_MAX */
    bool tied;
} Link;

/* It starts as {0}. */
typedef struct {
    Link *slot; /* open addressing; a free one has equal ends */
    size_t slots, count, stated;
} Links;

/* `tied` says that a parallel run cannot cut it. A link from an LP to itself is none. */
void links_state(Links *links, uint32_t source, uint32_t target, Tick delay, bool tied);

/* An event between two different LPs. Of the pairs with no link, a bounded number is kept. */
void links_note(Links *links, uint32_t source, uint32_t target, Tick increment);

/* NULL if there is none. */
const Link *links_get(const Links *links, uint32_t source, uint32_t target);

/* Writes source,target,delay,cut rows. If `complete`, the stated links are all that there are, so
 * an event that outran its link, or had none, ties its two LPs. Otherwise a pair's delay is its
 * least increment. */
void links_write(const Links *links, const Lps *lps, const TickScale *scale, bool complete,
                 FILE *stream);

/* The links of both, in a table of their own. The second has only stated ones. */
Links links_merge(const Links *links, const Links *stated);

void links_free(Links *links);

#endif
