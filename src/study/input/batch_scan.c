/* Walking directories for scenarios and graphs. */
#include "study/input/batch_scan.h"

#include "formats/read.h"
#include "io/path.h"
#include "study/input/kind.h"

#include <limits.h>
#include <stdlib.h>

enum { PASSED_LISTED = 8 };

/* Sets *fresh if the path was not seen before with that suffix. */
static Status see(BatchScan *scan, const char *path, const char *suffix, bool *fresh)
{
    SCRATCH(scratch);
    char real[PATH_MAX];
    const char *key;
    uint32_t before = scan->seen.count;
    uint32_t index;
    FORMAT(&scratch, key, "%s%s", realpath(path, real) ? real : path, suffix);
    TRY(names_intern(scan->pool, &scan->seen, key, &index));
    *fresh = index == before;
    return STATUS_OK;
}

Status batch_scan_mark_used(BatchScan *scan, const char *directory, const char *path)
{
    bool fresh;
    const char **inside;
    size_t count = 0;
    if (!path)
        return STATUS_OK;
    TRY(path_resolve(scan->pool, directory, path, &path));
    TRY(see(scan, path, "", &fresh));
    if (path_is_directory(path))
        TRY(path_list(scan->pool, path, scan->diag, &inside, &count));
    for (size_t i = 0; i < count; i++)
        TRY(see(scan, inside[i], "", &fresh));
    return STATUS_OK;
}

/* The slash tells a directory that was walked from one that a scenario claims for its logs. */
static Status walk(BatchScan *scan, const char *directory)
{
    SCRATCH(scratch);
    const char **paths;
    size_t count;
    bool fresh;
    TRY(see(scan, directory, "/", &fresh));
    if (!fresh)
        return STATUS_OK;
    TRY(path_list(&scratch, directory, scan->diag, &paths, &count));
    for (size_t i = 0; i < count; i++) {
        if (path_is_directory(paths[i]))
            TRY(walk(scan, paths[i]));
        else if (path_has_extension(paths[i], "json") || graph_has_known_name(paths[i]))
            TRY(names_append(scan->pool, &scan->found, paths[i]));
    }
    return STATUS_OK;
}

Status batch_scan_add(BatchScan *scan, const char *path)
{
    uint32_t index;
    if (!path_is_file(path))
        return walk(scan, path);
    TRY(names_intern(scan->pool, &scan->named, path, &index));
    return names_append(scan->pool, &scan->found, path);
}

/* The files that are passed over, of which the first few are listed. */
typedef struct {
    const char *list;
    size_t count;
} Passed;

static Status sort_out(BatchScan *scan, const char *path, Passed *passed, Pool *pool, Names *paths)
{
    const char *kind = NULL;
    if (!scan->named.count || names_find(&scan->named, path) == NONE)
        TRY(input_other_kind(path, &kind));
    if (!kind)
        return names_append(pool, paths, path);
    if (passed->count++ < PASSED_LISTED)
        FORMAT(scan->pool, passed->list, "%s%s%s (%s)", passed->list, *passed->list ? ", " : "",
               path, kind);
    return STATUS_OK;
}

Status batch_scan_finish(BatchScan *scan, Pool *pool, Names *paths)
{
    Passed passed = {.list = ""};
    for (uint32_t i = 0; i < scan->found.count; i++) {
        bool fresh;
        TRY(see(scan, names_get(&scan->found, i), "", &fresh));
        if (fresh)
            TRY(sort_out(scan, names_get(&scan->found, i), &passed, pool, paths));
    }
    if (passed.count)
        diag_warn(scan->diag, "passed over %zu file%s with no scenario and no graph: %s%s",
                  passed.count, plural(passed.count), passed.list,
                  passed.count > PASSED_LISTED ? ", ..." : "");
    return STATUS_OK;
}
