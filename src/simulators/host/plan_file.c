/* The file is named for what it holds, so that launches of different plans can share a directory.
 */
#include "simulators/host/plan_file.h"

#include "base/random.h"
#include "io/output.h"
#include "io/path.h"

Status plan_file_write(Pool *pool, const char *directory, Diag *diag, Task *task)
{
    SCRATCH(scratch);
    const Scenario *scenario = task->scenario;
    const Links *links = &scenario->network.links;
    uint64_t hash = 0;
    const char *path;
    Output *output;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        hash = random_mix(hash + mapping_of(task->mapping, lp) + 1);
    TRY(path_canonical(&scratch, directory, &path));
    FORMAT(&scratch, path, "%s/ranks-%u-%08x.plan", path, task->mapping->processors,
           (unsigned)hash);
    TRY(output_open(&scratch, path, diag, &output));
    FILE *file = output->file;
    fprintf(file, "%u%c%u%c%zu%c", task->mapping->processors, 0, scenario->lps, 0, links->count, 0);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        fprintf(file, "%s%c%u%c", scenario_name(scenario, lp), 0, mapping_of(task->mapping, lp), 0);
    for (const Link *link = links->item; link < links->item + links->count; link++)
        fprintf(
            file, "%u%c%u%c%s%c%d%c", link->source, 0, link->target, 0,
            number_without_point(times_convert(link->delay, scenario->timebase.unit, UNIT_S)).text,
            0, link->tied, 0);
    TRY(output_commit(output));
    return word_list_set(pool, &task->settings, "EPHOLD_PLAN=%s", path);
}
