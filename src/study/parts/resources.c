/* Of a sequential run's set-up, a part is repeated by every process, a part is
 * the first process's alone, and a part follows the LPs. What the run adds follows the events. */
#include "study/parts/resources.h"

#include "base/number.h"

#include <math.h>

/* A processor's shares of the whole. */
typedef struct {
    double lps, events;
} Share;

/* In bytes. */
typedef struct {
    double process, processor; /* that each has */
    double first;              /* that the first process has besides */
    Share shared;              /* that follow the LPs, and the events */
} Parts;

Extent resources_extent(const Manifest *manifest)
{
    if (manifest->complete)
        return EXTENT_WHOLE;
    return manifest->reached > 0 && manifest->planned_end > manifest->reached ? EXTENT_SCALED
                                                                              : EXTENT_START;
}

static void find_shares(const Recording *recording, const Mapping *mapping, Share *share)
{
    uint32_t lps = recording->scenario.lps;
    double events = number_sum(recording->events, lps);
    for (uint32_t lp = 0; lp < lps; lp++) {
        Share *own = &share[mapping->processors > 1 ? mapping_of(mapping, lp) : 0];
        own->lps += 1.0 / lps;
        own->events += events > 0 ? recording->events[lp] / events : 1.0 / lps;
    }
}

static double whole_seconds(const Recording *recording, double most_lps, double speedup)
{
    const Manifest *manifest = recording->manifest;
    double running = greater(manifest->seconds - manifest->setup_seconds, 0);
    double divided = lesser(manifest->divided_seconds, manifest->setup_seconds);
    if (recording->measured.plain_share > 0)
        running *= recording->measured.plain_share;
    if (resources_extent(manifest) == EXTENT_SCALED)
        running *= manifest->planned_end / manifest->reached;
    return manifest->setup_seconds - divided * (1 - most_lps) + running / speedup;
}

/* A sequential run has its pools once, among what seems to follow the LPs and the events. */
static Parts split_memory(const Manifest *manifest, double pools)
{
    double setup = manifest->setup_bytes;
    double divided = lesser(manifest->divided_bytes, setup);
    Parts parts = {.first = lesser(manifest->first_rank_bytes, setup - divided),
                   .shared = {divided, greater(manifest->peak_bytes - setup, 0)}};
    double early = lesser(pools, parts.shared.lps);
    double late = lesser(pools - early, parts.shared.events);
    parts.process = setup - divided - parts.first;
    parts.processor = early + late;
    parts.shared = (Share){parts.shared.lps - early, parts.shared.events - late};
    return parts;
}

Status resources_estimate(const Recording *recording, const Simulator *simulator,
                          const Protocol *protocol, const Mapping *mapping, uint32_t cores,
                          double speedup, Resources *resources)
{
    SCRATCH(scratch);
    const Manifest *manifest = recording ? recording->manifest : NULL;
    uint32_t processors = mapping->processors;
    uint32_t each = cores && cores < processors && !protocol->pooled ? cores : processors;
    bool threads = protocol->threaded || protocol->pooled;
    double most_lps = 0;
    double most_bytes = 0;
    Share *share;
    *resources = (Resources){NAN, NAN};
    if (!manifest)
        return STATUS_OK;
    Parts parts = split_memory(manifest, simulator ? simulator->pool_bytes : 0);
    if (simulator && processors > (threads ? each : 1))
        parts.process += simulator->rank_bytes;
    NEW(&scratch, share, processors);
    find_shares(recording, mapping, share);
    for (uint32_t first = 0; first < processors; first += each) {
        uint32_t count = processors - first < each ? processors - first : each;
        Share node = {0};
        for (const Share *own = share + first; own < share + first + count; own++) {
            node = (Share){node.lps + own->lps, node.events + own->events};
            most_lps = greater(most_lps, protocol->pooled ? 1 : own->lps);
        }
        most_bytes =
            greater(most_bytes, (threads ? 1 : count) * parts.process +
                                    (protocol->pooled ? 1 : count) * parts.processor +
                                    (first ? 0 : parts.first) + node.lps * parts.shared.lps +
                                    node.events * parts.shared.events);
    }
    if (manifest->seconds > 0)
        resources->seconds = whole_seconds(recording, most_lps, speedup);
    if (manifest->peak_bytes > 0)
        resources->peak_bytes_per_node = round(most_bytes);
    return STATUS_OK;
}
