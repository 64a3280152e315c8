/* A hash table of pairs, and the ties that follow from it. */
#include "links.h"

#include "file.h"

#include <stdlib.h>

/* In a model where all send to all, the pairs would grow with the run. These take 16 MB. */
enum { MOST_UNSTATED = 250000 };

static Link *slot_of(const Links *links, uint32_t source, uint32_t target)
{
    for (size_t at = lps_hash((uint64_t)source << 32 | target, links->slots);;
         at = (at + 1) & (links->slots - 1)) {
        Link *link = &links->slot[at];
        if (link->source == link->target || (link->source == source && link->target == target))
            return link;
    }
}

static Link *find(const Links *links, uint32_t source, uint32_t target)
{
    Link *link = links->slots ? slot_of(links, source, target) : NULL;
    return link && link->source != link->target ? link : NULL;
}

const Link *links_get(const Links *links, uint32_t source, uint32_t target)
{
    return find(links, source, target);
}

static Link *intern(Links *links, uint32_t source, uint32_t target)
{
    Link *link = find(links, source, target);
    if (link)
        return link;
    if (2 * ++links->count > links->slots) {
        Links old = *links;
        links->slots = old.slots ? 2 * old.slots : 64;
        links->slot = session_grow(NULL, 0, links->slots, sizeof *links->slot);
        for (size_t i = 0; i < old.slots; i++)
            if (old.slot[i].source != old.slot[i].target)
                *slot_of(links, old.slot[i].source, old.slot[i].target) = old.slot[i];
        free(old.slot);
    }
    link = slot_of(links, source, target);
    *link = (Link){.source = source, .target = target, .delay = INT64_MAX, .least = INT64_MAX};
    return link;
}

void links_state(Links *links, uint32_t source, uint32_t target, Tick delay, bool tied)
{
    if (source == target)
        return;
    Link *link = intern(links, source, target);
    links->stated += link->delay == INT64_MAX;
    link->delay = delay < link->delay ? delay : link->delay;
    link->tied = link->tied || tied;
}

void links_note(Links *links, uint32_t source, uint32_t target, Tick increment)
{
    Link *link = find(links, source, target);
    if (!link && links->count - links->stated < MOST_UNSTATED)
        link = intern(links, source, target);
    if (link && increment < link->least)
        link->least = increment;
}

static int by_ends(const void *first, const void *second)
{
    const Link *a = first;
    const Link *b = second;
    if (a->source != b->source)
        return a->source < b->source ? -1 : 1;
    return (a->target > b->target) - (a->target < b->target);
}

/* Free slots are left out. */
static Link *sorted(const Links *links)
{
    Link *list = session_grow(NULL, 0, links->count, sizeof *list);
    for (size_t i = 0, count = 0; i < links->slots; i++)
        if (links->slot[i].source != links->slot[i].target)
            list[count++] = links->slot[i];
    qsort(list, links->count, sizeof *list, by_ends);
    return list;
}

/* Union-find, in which each LP holds its parent + 1. False if the two were joined already. */
static bool join(uint32_t *parent, uint32_t a, uint32_t b)
{
    uint32_t end[] = {a, b};
    for (int i = 0; i < 2; i++)
        for (; parent[end[i]]; end[i] = parent[end[i]] - 1)
            if (parent[parent[end[i]] - 1])
                parent[end[i]] = parent[parent[end[i]] - 1];
    if (end[0] != end[1])
        parent[end[0]] = end[1] + 1;
    return end[0] != end[1];
}

/* An increment in doubles is a difference of rounded times, and may fall short by as much. */
static bool outran(const Link *link, const TickScale *scale)
{
    return link->least < link->delay &&
           (!scale->real ||
            tick_value(scale, link->least) < tick_value(scale, link->delay) * 0.999);
}

/* A stray event adds no tie where others hold its two LPs together already. */
static void settle(const Links *links, uint32_t lps, const TickScale *scale, bool complete,
                   Links *settled)
{
    Link *list = sorted(links);
    uint32_t *parent = session_grow(NULL, 0, lps, sizeof *parent);
    for (const Link *link = list; link < list + links->count; link++)
        if (link->tied)
            join(parent, link->source, link->target);
    for (const Link *link = list; link < list + links->count; link++) {
        bool stated = link->delay != INT64_MAX;
        if (stated || !complete)
            links_state(settled, link->source, link->target, stated ? link->delay : link->least,
                        link->tied);
        if (stated ? outran(link, scale) : complete && join(parent, link->source, link->target)) {
            links_state(settled, link->source, link->target, link->least, true);
            links_state(settled, link->target, link->source, link->least, true);
        }
    }
    free(parent);
    free(list);
}

void links_write(const Links *links, const Lps *lps, const TickScale *scale, bool complete,
                 FILE *stream)
{
    Links settled = {0};
    settle(links, lps->count, scale, complete, &settled);
    Link *list = sorted(&settled);
    bool *linked = session_grow(NULL, 0, lps->count, sizeof *linked);
    fputs("source,target,", stream);
    file_put_heading(stream, "delay", scale, ',');
    fputs("cut\n", stream);
    for (const Link *link = list; link < list + settled.count; link++) {
        file_put_count(stream, lps->key[link->source], ',');
        file_put_count(stream, lps->key[link->target], ',');
        file_put_tick(stream, scale, link->delay, ',');
        fputs(link->tied ? "no\n" : "yes\n", stream);
        linked[link->source] = linked[link->target] = true;
    }
    for (uint32_t lp = 0; lp < lps->count; lp++) {
        if (linked[lp])
            continue;
        file_put_count(stream, lps->key[lp], ','); /* a self loop without a delay lists an LP */
        file_put_count(stream, lps->key[lp], ',');
        fputs(",\n", stream);
    }
    free(linked);
    free(list);
    links_free(&settled);
}

Links links_merge(const Links *links, const Links *stated)
{
    Links merged = *links;
    merged.slot = session_grow(NULL, 0, links->slots, sizeof *merged.slot);
    for (size_t i = 0; i < links->slots; i++)
        merged.slot[i] = links->slot[i];
    for (size_t i = 0; i < stated->slots; i++) {
        const Link *link = &stated->slot[i];
        links_state(&merged, link->source, link->target, link->delay, link->tied);
    }
    return merged;
}

void links_free(Links *links)
{
    free(links->slot);
    *links = (Links){0};
}
