/* The file holds words that each end in a NUL: the numbers of processors, LPs and links; a name and
 * a processor for each LP; and a source, a target, a delay and a tie for each link. */
#include "plan.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MISMATCH "the model no longer matches the recording: "
#define REMEDY "; record it again, with the arguments that you launch it with"

static const TickScale in_doubles = {.real = true};

uint64_t plan_key(const char *name)
{
    uint64_t hash = 0xcbf29ce484222325U; /* FNV-1a */
    if (*name && !name[strspn(name, "0123456789")])
        return strtoull(name, NULL, 10);
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * 0x100000001b3U;
    return hash;
}

typedef struct {
    FILE *file;
    const char *path;
    char *word;
    size_t size;
} Reader;

static const char *next_word(Reader *reader)
{
    if (getdelim(&reader->word, &reader->size, '\0', reader->file) < 0)
        session_refuse("%s: the plan is cut short; launch again", reader->path);
    return reader->word;
}

static uint32_t next_count(Reader *reader, uint64_t limit)
{
    uint64_t count = strtoull(next_word(reader), NULL, 10);
    if (count >= limit)
        session_refuse("%s: is not a plan of this version; launch again", reader->path);
    return (uint32_t)count;
}

static void read_plan(Reader *reader, Plan *plan)
{
    plan->processors = next_count(reader, NO_LP);
    uint32_t lps = next_count(reader, NO_LP);
    uint32_t links = next_count(reader, NO_LP);
    plan->processor = session_grow(NULL, 0, lps, sizeof *plan->processor);
    for (uint32_t lp = 0; lp < lps; lp++) {
        const char *name = next_word(reader);
        lps_add(&plan->lps, plan_key(name));
        plan->lps.name[lp] = strdup(name);
        plan->processor[lp] = next_count(reader, plan->processors);
    }
    for (uint32_t i = 0; i < links; i++) {
        uint32_t source = next_count(reader, lps);
        uint32_t target = next_count(reader, lps);
        Tick delay = tick_of(&in_doubles, strtod(next_word(reader), NULL));
        links_state(&plan->links, source, target, delay, next_count(reader, 2));
    }
}

const Plan *plan_get(void)
{
    static Plan plan;
    Reader reader = {.path = plan.processors ? NULL : session_text("EPHOLD_PLAN")};
    if (reader.path) {
        reader.file = fopen(reader.path, "re");
        if (!reader.file)
            session_refuse(
                "%s: the plan cannot be read: %s; keep the recording on a file system that "
                "every host sees",
                reader.path, strerror(errno));
        read_plan(&reader, &plan);
        fclose(reader.file);
        free(reader.word);
    }
    return plan.processors ? &plan : NULL;
}

static uint32_t find_planned(const Plan *plan, uint64_t key, const char *name)
{
    uint32_t lp = lps_find(&plan->lps, key);
    if (lp == NO_LP && name)
        session_refuse(MISMATCH "it has an LP %.200s, which was not recorded" REMEDY, name);
    if (lp == NO_LP)
        session_refuse(MISMATCH "it has an LP %" PRIu64 ", which was not recorded" REMEDY, key);
    return lp;
}

uint32_t plan_processor(const Plan *plan, uint64_t key, const char *name)
{
    return plan->processor[find_planned(plan, key, name)];
}

/* A tie may have been added in the run, with a shorter delay. */
static void check_link(const Plan *plan, Link link, double delay)
{
    const Link *recorded = links_get(&plan->links, link.source, link.target);
    const char *source = plan->lps.name[link.source];
    const char *target = plan->lps.name[link.target];
    if (!recorded)
        session_refuse(MISMATCH
                       "it has a link from LP %.200s to LP %.200s, which was not recorded" REMEDY,
                       source, target);
    double known = tick_value(&in_doubles, recorded->delay);
    if (!recorded->tied && (link.tied || fabs(known - delay) > 1e-9 * delay))
        session_refuse(MISMATCH
                       "its link from LP %.200s to LP %.200s has the delay %g%s, and had %g" REMEDY,
                       source, target, delay, link.tied ? " and cannot be cut" : "", known);
}

void plan_check(const Plan *plan, const Lps *lps, const Links *links, const TickScale *scale)
{
    uint32_t *planned = session_grow(NULL, 0, lps->count, sizeof *planned);
    Links seen = {0};
    for (uint32_t lp = 0; lp < lps->count; lp++)
        planned[lp] = find_planned(plan, lps->name[lp] ? plan_key(lps->name[lp]) : lps->key[lp],
                                   lps->name[lp]);
    for (const Link *link = links->slot; link < links->slot + links->slots; link++) {
        if (link->source == link->target)
            continue;
        Link renumbered = {
            .source = planned[link->source], .target = planned[link->target], .tied = link->tied};
        check_link(plan, renumbered, tick_value(scale, link->delay) / tick_per_second(scale));
        links_state(&seen, renumbered.source, renumbered.target, 0, false);
    }
    for (const Link *link = plan->links.slot; link < plan->links.slot + plan->links.slots; link++)
        if (link->source != link->target && !link->tied &&
            !links_get(&seen, link->source, link->target))
            session_refuse(MISMATCH "its link from LP %.200s to LP %.200s has gone" REMEDY,
                           plan->lps.name[link->source], plan->lps.name[link->target]);
    links_free(&seen);
    free(planned);
}
