/* Keeping the best entries, and rating the finalists. */
#include "plan/shortlist.h"
#include "base/random.h"
#include "partition/partition.h"

#include <string.h>

/* An entry whose rough speed-up is below this share of the winner's is not rated in full. A rough
 * figure is good to a few percent; a named partition gets a wide margin, as a promise rests on it.
 */
static const double finalist_share = 0.95;
static const double named_share = 0.75;
/* The workload improves the best few, which seldom gains more than a tenth. */
enum { IMPROVED = 3 };
static const double improved_share = 0.9;

static uint64_t hash_of(const Mapping *mapping, uint32_t lps)
{
    uint64_t hash = 0;
    for (uint32_t lp = 0; lp < lps; lp++)
        hash += random_mix(((uint64_t)lp << 32 | mapping->processor[lp]) + 1);
    return hash;
}

static Status note_mapping(Shortlist *shortlist, const Mapping *mapping, bool *fresh)
{
    uint64_t hash = hash_of(mapping, shortlist->workload->scenario->lps);
    *fresh = true;
    for (size_t i = 0; i < shortlist->seen_count; i++)
        *fresh = *fresh && shortlist->seen[i] != hash;
    RESERVE(shortlist->pool, shortlist->seen, shortlist->seen_capacity, shortlist->seen_count + 1);
    shortlist->seen[shortlist->seen_count++] = hash;
    return STATUS_OK;
}

static void admit(Shortlist *shortlist, const Entry *entry)
{
    size_t at = shortlist->count++;
    for (; at && shortlist->entry[at - 1].plan.outlook.speedup < entry->plan.outlook.speedup; at--)
        shortlist->entry[at] = shortlist->entry[at - 1];
    shortlist->entry[at] = *entry;
    size_t kept = 0;
    for (size_t i = 0; i < shortlist->count; i++) {
        const Entry *old = &shortlist->entry[i];
        if (i < SHORTLIST_FINALISTS || (old->named && old->plan.outlook.rough))
            shortlist->entry[kept++] = *old;
        else
            pool_release(shortlist->pool, old->plan.mapping.processor);
    }
    shortlist->count = kept;
}

/* It takes over the entry's mapping. */
static Status rate_and_admit(Shortlist *shortlist, Entry *entry)
{
    Mapping *mapping = &entry->plan.mapping;
    bool fresh;
    TRY(partition_compact(shortlist->workload->scenario->lps, &mapping->processors,
                          mapping->processor));
    TRY(note_mapping(shortlist, mapping, &fresh));
    if (!fresh && !entry->named) {
        pool_release(shortlist->pool, mapping->processor);
        return STATUS_OK;
    }
    TRY(workload_rate(shortlist->workload, mapping, RATING_ROUGH, &entry->plan.outlook));
    shortlist->latest = entry->plan.outlook.speedup;
    admit(shortlist, entry);
    return STATUS_OK;
}

Status shortlist_enter(Shortlist *shortlist, const Level *level, const uint32_t *of_group,
                       uint32_t processors, bool named)
{
    uint32_t lps = shortlist->workload->scenario->lps;
    Entry entry = {.plan.mapping.processors = processors, .named = named};
    NEW(shortlist->pool, entry.plan.mapping.processor, lps);
    level_expand(level, lps, of_group, entry.plan.mapping.processor);
    return rate_and_admit(shortlist, &entry);
}

Status shortlist_improve(Shortlist *shortlist)
{
    const Workload *workload = shortlist->workload;
    Entry copy[IMPROVED];
    size_t count = 0;
    if (!workload->methods->improve)
        return STATUS_OK;
    for (; count < IMPROVED && count < shortlist->count; count++) {
        const Plan *plan = &shortlist->entry[count].plan;
        if (plan->outlook.speedup < improved_share * shortlist_lead(shortlist))
            break;
        copy[count] = (Entry){.plan = *plan};
        Mapping *mapping = &copy[count].plan.mapping;
        NEW(shortlist->pool, mapping->processor, workload->scenario->lps);
        memcpy(mapping->processor, plan->mapping.processor,
               workload->scenario->lps * sizeof *mapping->processor);
        TRY(workload->methods->improve(workload, mapping));
    }
    for (size_t i = 0; i < count; i++)
        TRY(rate_and_admit(shortlist, &copy[i]));
    return STATUS_OK;
}

double shortlist_lead(const Shortlist *shortlist)
{
    return shortlist->count ? shortlist->entry->plan.outlook.speedup : 0;
}

static bool is_repeat(const Shortlist *shortlist, const Entry *entry)
{
    size_t bytes = shortlist->workload->scenario->lps * sizeof *entry->plan.mapping.processor;
    for (const Entry *other = shortlist->entry; other < entry; other++)
        if (!other->plan.outlook.rough &&
            memcmp(other->plan.mapping.processor, entry->plan.mapping.processor, bytes) == 0)
            return true;
    return false;
}

Status shortlist_decide(Pool *pool, Shortlist *shortlist, Plan *winner)
{
    const Plan *best = &shortlist->entry->plan;
    for (Entry *entry = shortlist->entry; entry < shortlist->entry + shortlist->count; entry++) {
        Plan *plan = &entry->plan;
        double needed = (entry->named ? named_share : finalist_share) * best->outlook.speedup;
        if (plan != best && (plan->outlook.speedup < needed || is_repeat(shortlist, entry)))
            continue;
        if (plan->outlook.rough)
            TRY(workload_rate(shortlist->workload, &plan->mapping, RATING_FULL, &plan->outlook));
        best = plan->outlook.speedup > best->outlook.speedup ? plan : best;
    }
    uint32_t lps = shortlist->workload->scenario->lps;
    *winner = *best;
    NEW(pool, winner->mapping.processor, lps);
    memcpy(winner->mapping.processor, best->mapping.processor,
           lps * sizeof *best->mapping.processor);
    return STATUS_OK;
}
