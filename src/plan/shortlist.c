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

static Status note_mapping(Contest *contest, const Mapping *mapping, bool *fresh)
{
    uint64_t hash = hash_of(mapping, contest->workload->scenario->lps);
    *fresh = true;
    for (size_t i = 0; i < contest->seen_count; i++)
        *fresh = *fresh && contest->seen[i] != hash;
    RESERVE(contest->pool, contest->seen, contest->seen_capacity, contest->seen_count + 1);
    contest->seen[contest->seen_count++] = hash;
    return STATUS_OK;
}

static void admit(Contest *contest, const Entry *entry)
{
    size_t at = contest->count++;
    for (; at && contest->entry[at - 1].plan.outlook.speedup < entry->plan.outlook.speedup; at--)
        contest->entry[at] = contest->entry[at - 1];
    contest->entry[at] = *entry;
    size_t kept = 0;
    for (size_t i = 0; i < contest->count; i++) {
        const Entry *old = &contest->entry[i];
        if (i < CONTEST_FINALISTS || (old->named && old->plan.outlook.rough))
            contest->entry[kept++] = *old;
        else
            pool_release(contest->pool, old->plan.mapping.processor);
    }
    contest->count = kept;
}

/* It takes over the entry's mapping. */
static Status rate_and_admit(Contest *contest, Entry *entry)
{
    Mapping *mapping = &entry->plan.mapping;
    bool fresh;
    TRY(partition_compact(contest->workload->scenario->lps, &mapping->processors,
                          mapping->processor));
    TRY(note_mapping(contest, mapping, &fresh));
    if (!fresh && !entry->named) {
        pool_release(contest->pool, mapping->processor);
        return STATUS_OK;
    }
    TRY(workload_rate(contest->workload, mapping, RATING_ROUGH, &entry->plan.outlook));
    contest->latest = entry->plan.outlook.speedup;
    admit(contest, entry);
    return STATUS_OK;
}

Status contest_enter(Contest *contest, const Level *level, const uint32_t *of_group,
                     uint32_t processors, bool named)
{
    uint32_t lps = contest->workload->scenario->lps;
    Entry entry = {.plan.mapping.processors = processors, .named = named};
    NEW(contest->pool, entry.plan.mapping.processor, lps);
    level_expand(level, lps, of_group, entry.plan.mapping.processor);
    return rate_and_admit(contest, &entry);
}

Status contest_improve(Contest *contest)
{
    const Workload *workload = contest->workload;
    Entry copy[IMPROVED];
    size_t count = 0;
    if (!workload->methods->improve)
        return STATUS_OK;
    for (; count < IMPROVED && count < contest->count; count++) {
        const Plan *plan = &contest->entry[count].plan;
        if (plan->outlook.speedup < improved_share * contest_lead(contest))
            break;
        copy[count] = (Entry){.plan = *plan};
        Mapping *mapping = &copy[count].plan.mapping;
        NEW(contest->pool, mapping->processor, workload->scenario->lps);
        memcpy(mapping->processor, plan->mapping.processor,
               workload->scenario->lps * sizeof *mapping->processor);
        TRY(workload->methods->improve(workload, mapping));
    }
    for (size_t i = 0; i < count; i++)
        TRY(rate_and_admit(contest, &copy[i]));
    return STATUS_OK;
}

double contest_lead(const Contest *contest)
{
    return contest->count ? contest->entry->plan.outlook.speedup : 0;
}

static bool is_repeat(const Contest *contest, const Entry *entry)
{
    size_t bytes = contest->workload->scenario->lps * sizeof *entry->plan.mapping.processor;
    for (const Entry *other = contest->entry; other < entry; other++)
        if (!other->plan.outlook.rough &&
            memcmp(other->plan.mapping.processor, entry->plan.mapping.processor, bytes) == 0)
            return true;
    return false;
}

Status contest_decide(Pool *pool, Contest *contest, Plan *winner)
{
    const Plan *best = &contest->entry->plan;
    for (Entry *entry = contest->entry; entry < contest->entry + contest->count; entry++) {
        Plan *plan = &entry->plan;
        double needed = (entry->named ? named_share : finalist_share) * best->outlook.speedup;
        if (plan != best && (plan->outlook.speedup < needed || is_repeat(contest, entry)))
            continue;
        if (plan->outlook.rough)
            TRY(workload_rate(contest->workload, &plan->mapping, RATING_FULL, &plan->outlook));
        best = plan->outlook.speedup > best->outlook.speedup ? plan : best;
    }
    uint32_t lps = contest->workload->scenario->lps;
    *winner = *best;
    NEW(pool, winner->mapping.processor, lps);
    memcpy(winner->mapping.processor, best->mapping.processor,
           lps * sizeof *best->mapping.processor);
    return STATUS_OK;
}
