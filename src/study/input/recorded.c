/* Choosing among the files of a directory, and judging a partial recording. */
#include "study/input/recorded.h"

#include "io/path.h"
#include "trace/recorded/store.h"

#include <math.h>

/* A tenth of the work at other LPs can cost a balanced plan a fifth of its speed-up. */
static const double notable_move = 0.1;
/* The events in a window, and so the share of the barriers, follow the rate. */
static const double notable_growth = 1.25;

static Status find_plain(Pool *pool, const char *directory, Diag *diag, RecordedFiles *files)
{
    static const char *const endings[] = {"", ".gz", ".zst"};
    const char **paths[] = {&files->events, &files->links};
    for (size_t i = 0; i < 2 * COUNT_OF(endings); i++) {
        const char *path;
        FORMAT(pool, path, "%s.csv%s", i % 2 ? "links" : "events", endings[i / 2]);
        TRY(path_resolve(pool, directory, path, &path));
        if (!*paths[i % 2] && path_is_file(path))
            *paths[i % 2] = path;
    }
    if (files->events)
        return STATUS_OK;
    return FAIL_INPUT(diag,
                      "%s: is a directory, and holds no recording; make one with 'ephold-predict "
                      "record -- COMMAND', or name a file",
                      directory);
}

Status recorded_find(Pool *pool, const char *directory, Diag *diag, RecordedFiles *files)
{
    Manifest *manifest;
    const char *partial;
    *files = (RecordedFiles){0};
    TRY(path_resolve(pool, directory, STORE_PARTIAL, &partial));
    if (store_holds(partial, MANIFEST_FILE))
        diag_warn(diag,
                  "%s holds a partial recording of a later run; to plan from that one, name it",
                  partial);
    if (!store_holds(directory, MANIFEST_FILE))
        return find_plain(pool, directory, diag, files);
    NEW(pool, manifest, 1);
    TRY(manifest_read(pool, directory, diag, manifest));
    files->manifest = manifest;
    TRY(manifest_path(pool, manifest, "events", &files->events));
    return manifest_path(pool, manifest, "links", &files->links);
}

bool recorded_is_outdated(const RecordedFiles *files)
{
    SCRATCH(scratch);
    Diag unheard = {0};
    Manifest now;
    return files->manifest &&
           manifest_read(&scratch, files->manifest->directory, &unheard, &now) == STATUS_OK &&
           now.checkpoint != files->manifest->checkpoint;
}

static void warn_of_change(const Manifest *manifest, LoadChange change, Diag *diag)
{
    if (change.moved > notable_move)
        diag_warn(diag,
                  "%s: the load was still changing when the recording ended: in its last quarter, "
                  "%.0f%% of the work was at other LPs than before; record for longer",
                  manifest->directory, 100 * change.moved);
    else if (fabs(log(change.growth)) > log(notable_growth))
        diag_warn(diag,
                  "%s: the load was still changing when the recording ended: in its last quarter, "
                  "events came %.2g times as thick as just before; record for longer",
                  manifest->directory, change.growth);
}

Status recorded_complete(bool own_links, Diag *diag, Recording *recording)
{
    const Manifest *manifest = recording->manifest;
    Scenario *scenario = &recording->scenario;
    scenario->source = manifest->directory;
    if (manifest->names.count && manifest->names.count != scenario->lps)
        return FAIL_INPUT(diag,
                          "%s: " MANIFEST_FILE " names %u LPs, but the links have %u; record again",
                          manifest->directory, manifest->names.count, scenario->lps);
    if (manifest->names.count)
        recording->trace.names = scenario->network.names = manifest->names;
    if (own_links && !manifest->links_stated) {
        recording->topology = NULL;
        recording->unstated = scenario->network.links.count;
    }
    if (manifest->complete)
        return STATUS_OK;
    if (!manifest->stopped_by)
        diag_warn(diag,
                  "%s: the recording is partial: the run was killed, failed, or is still going on. "
                  "The figures are for its first %s",
                  manifest->directory, times_show(&manifest->timebase, manifest->reached, 4).text);
    warn_of_change(manifest, load_profile_change(&recording->sampling->profile), diag);
    return STATUS_OK;
}
