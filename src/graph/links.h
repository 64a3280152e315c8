/* The links between LPs as a simulator sees them: their delays, and which may not be cut. They
 * are apart from the weights, since a link that carries no events still sets the lookahead. */
#ifndef GRAPH_LINKS_H
#define GRAPH_LINKS_H

#include "base/pool.h"

typedef struct {
    uint32_t source, target;
    double delay;
    bool tied; /* by the user or the format, whatever its delay */
} Link;

/* An undirected link is there both ways. It starts as {0}; always pass one pool. */
typedef struct {
    Link *item; /* once tidy: by source and then by target, each pair once */
    size_t count, capacity;
    bool timed; /* otherwise the delays mean nothing, and only tied links need be listed */
} Links;

static inline bool links_ties(const Links *links, const Link *link)
{
    return link->source != link->target && (link->tied || (links->timed && link->delay == 0));
}

Status links_add(Pool *pool, Links *links, Link link);

/* Adds the reverse of each link. */
Status links_mirror(Pool *pool, Links *links);

/* Sorts. Parallel links become one with the least delay, which is tied if any was. */
void links_tidy(Links *links);

/* Renumbers the ends by `place`, which must keep their order, and drops the links to NONE. */
void links_renumber(Links *links, const uint32_t *place);

/* NULL if there is none. O(log count). */
const Link *links_find(const Links *links, uint32_t source, uint32_t target);

/* 0 if there is none. */
double links_longest(const Links *links);

/* Of the links between processors; either is NULL if there is none. */
typedef struct {
    const Link *shortest; /* it sets the lookahead */
    const Link *tied;     /* which must not be cut */
} Cut;

/* With `processor` NULL, each LP has its own. O(count). */
Cut links_cut(const Links *links, const uint32_t *processor);

/* Joins the LPs along the tied links, and those shorter than `threshold`. The groups are numbered
 * in the order of their first LPs. Returns how many there are. */
uint32_t links_contract(const Links *links, uint32_t lps, double threshold, uint32_t *group);

/* The thresholds at which links_contract leaves different numbers of groups, from 2 up. Each is the
 * least delay between its groups, and so the shortest lookahead that they allow. */
typedef struct {
    double *delay; /* ascending; the last is infinite if the links leave the LPs in several parts */
    uint32_t *groups;
    uint32_t count;
} Thresholds;

/* There are none unless the links are timed. O(count log count). */
Status links_thresholds(Pool *pool, const Links *links, uint32_t lps, Thresholds *thresholds);

#endif
