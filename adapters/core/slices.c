/* Thinning the slices one at a time, so that all the room stays in use. */
#include "slices.h"

#include "file.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Shorter slices would hold too few windows to be worth their number. */
enum { SHORTEST = 255 };

/* An odd length keeps the blocks out of step with a model whose events come in powers of two. */
void slices_open(Slices *slices, double keep)
{
    *slices = (Slices){.most = (uint32_t)fmax(2, fmin(MOST_SLICES, keep / SHORTEST)), .period = 1};
    slices->length = ((uint32_t)fmax(1, keep / slices->most) - 1) | 1;
}

/* The last block of each period is the one to keep, since a run's first events are unlike the rest.
 */
static bool is_due(const Slices *slices, uint64_t first)
{
    return (first / slices->length + 1) % slices->period == 0;
}

/* The first slice that the period no longer asks for, or the count. */
static uint32_t find_spare(const Slices *slices)
{
    uint32_t spare = 0;
    while (spare < slices->count && is_due(slices, slices->slice[spare].first))
        spare++;
    return spare;
}

Slice *slices_begin_block(Slices *slices, uint64_t first)
{
    KeptEvent *room;
    if (!is_due(slices, first))
        return NULL;
    if (slices->count == slices->most && find_spare(slices) == slices->count) {
        slices->period *= 2;
        if (!is_due(slices, first))
            return NULL;
    }
    if (slices->count < slices->most) {
        room = session_grow(NULL, 0, slices->length, sizeof *room);
    } else {
        Slice *spare = &slices->slice[find_spare(slices)];
        room = spare->event;
        slices->count--;
        memmove(spare, spare + 1, (size_t)(slices->slice + slices->count - spare) * sizeof *spare);
    }
    slices->slice[slices->count] = (Slice){.first = first, .event = room};
    return &slices->slice[slices->count++];
}

uint64_t slices_events(const Slices *slices)
{
    uint64_t events = 0;
    for (uint32_t i = 0; i < slices->count; i++)
        events += slices->slice[i].count;
    return events;
}

void slices_write_heading(const TickScale *scale, FILE *stream)
{
    fputs("id,cause,source,target,", stream);
    file_put_heading(stream, "send_time", scale, ',');
    file_put_heading(stream, "receive_time", scale, ',');
    fputs("cost_ns\n", stream);
}

void slices_write_event(const KeptEvent *event, uint64_t id, uint64_t oldest, const Lps *lps,
                        const TickScale *scale, FILE *stream)
{
    file_put_count(stream, id, ',');
    if (event->since_cause && event->since_cause <= id - oldest)
        file_put_count(stream, id - event->since_cause, ',');
    else
        putc_unlocked(',', stream);
    if (event->source != NO_LP)
        file_put_count(stream, lps->key[event->source], ',');
    else
        putc_unlocked(',', stream);
    file_put_count(stream, lps->key[event->target], ',');
    file_put_tick(stream, scale, event->sent, ',');
    file_put_tick(stream, scale, event->time, ',');
    file_put_count(stream, (uint64_t)event->cost, '\n');
}

static bool follows_on(const Slices *slices, uint32_t i)
{
    return i && slices->slice[i - 1].first + slices->slice[i - 1].count == slices->slice[i].first;
}

void slices_write(const Slices *slices, const Lps *lps, const TickScale *scale, FILE *stream)
{
    uint64_t id = 0;
    uint64_t oldest = 0;
    slices_write_heading(scale, stream);
    for (uint32_t i = 0; i < slices->count && !ferror(stream); i++) {
        oldest = follows_on(slices, i) ? oldest : id;
        for (uint32_t e = 0; e < slices->slice[i].count; e++)
            slices_write_event(&slices->slice[i].event[e], id++, oldest, lps, scale, stream);
    }
}

void slices_write_list(const Slices *slices, FILE *stream)
{
    putc('[', stream);
    for (uint32_t i = 0, end = 0; i < slices->count; i = end) {
        uint64_t events = slices->slice[i].count;
        for (end = i + 1; end < slices->count && follows_on(slices, end); end++)
            events += slices->slice[end].count;
        if (events)
            fprintf(stream, "%s[%" PRIu64 ", %" PRIu64 "]", i ? ", " : "", slices->slice[i].first,
                    events);
    }
    putc(']', stream);
}

void slices_free(Slices *slices)
{
    while (slices->count)
        free(slices->slice[--slices->count].event);
}
