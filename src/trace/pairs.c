/* Counting a trace's events in a hash table of pairs. */
#include "trace/pairs.h"

#include "base/random.h"

typedef struct {
    Pair *slot; /* open addressing; a free one has no events */
    size_t slots, count;
} PairTable;

/* Events, whose slots are fetched before their turn. */
enum { AHEAD = 16 };

static inline size_t home_of(const PairTable *table, uint32_t source, uint32_t target)
{
    return random_mix((uint64_t)source << 32 | target) & (table->slots - 1);
}

static inline Pair *slot_of(const PairTable *table, uint32_t source, uint32_t target)
{
    size_t at = home_of(table, source, target);
    while (table->slot[at].events &&
           (table->slot[at].source != source || table->slot[at].target != target))
        at = (at + 1) & (table->slots - 1);
    return &table->slot[at];
}

static Status grow(Pool *pool, PairTable *table)
{
    PairTable old = *table;
    table->slots = old.slots ? 2 * old.slots : 1024;
    NEW(pool, table->slot, table->slots);
    for (size_t i = 0; i < old.slots; i++)
        if (old.slot[i].events)
            *slot_of(table, old.slot[i].source, old.slot[i].target) = old.slot[i];
    pool_release(pool, old.slot);
    return STATUS_OK;
}

Status pairs_find(Pool *pool, const Trace *trace, Pairs *pairs)
{
    PairTable table = {0};
    TRY(grow(pool, &table));
    for (size_t i = 0; i < trace->count; i++) {
        const TraceEvent *event = &trace->event[i];
        if (i + AHEAD < trace->count) {
            const Pair *home =
                &table.slot[home_of(&table, event[AHEAD].source, event[AHEAD].target)];
            __builtin_prefetch(home);
            __builtin_prefetch((const char *)home + 64);
        }
        if (event->source == NONE || event->source == event->target)
            continue;
        double increment = trace_increment(trace, event);
        Pair *pair = slot_of(&table, event->source, event->target);
        table.count += !pair->events;
        if (!pair->events || increment < pair->least)
            *pair = (Pair){event->source, event->target, pair->events, (uint32_t)i, increment};
        pair->events++;
        if (4 * table.count > 3 * table.slots)
            TRY(grow(pool, &table));
    }
    *pairs = (Pairs){.item = table.slot};
    for (size_t i = 0; i < table.slots; i++)
        if (table.slot[i].events)
            pairs->item[pairs->count++] = table.slot[i];
    return STATUS_OK;
}
