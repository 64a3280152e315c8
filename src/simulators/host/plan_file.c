/* The file is named for what it holds, so that launches of different plans can share a directory.
 */
#include "simulators/host/plan_file.h"

#include "base/random.h"
#include "io/output.h"
#include "io/path.h"

Status plan_file_name(Pool *pool, const Mapping *mapping, uint32_t lps, const char *extension,
                      const char **name)
{
    uint64_t hash = 0;
    for (uint32_t lp = 0; lp < lps; lp++)
        hash = random_mix(hash + mapping_of(mapping, lp) + 1);
    FORMAT(pool, *name, "ranks-%u-%08x.%s", mapping->processors, (unsigned)hash, extension);
    return STATUS_OK;
}

Status plan_file_write(Pool *pool, const char *directory, Diag *diag, Task *task)
{
    SCRATCH(scratch);
    const Scenario *scenario = task->scenario;
    const Links *links = &scenario->network.links;
    const char *name;
    const char *path;
    Output *output;
    TRY(plan_file_name(&scratch, task->mapping, scenario->lps, "plan", &name));
    TRY(path_canonical(&scratch, directory, &path));
    TRY(path_resolve(&scratch, path, name, &path));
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
