/* Moving a recording's files, and only those, between the directory and those below it. */
#include "trace/recorded/store.h"

#include "io/output.h"
#include "io/path.h"
#include "trace/recorded/manifest.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

static bool is_recorded(const char *path)
{
    static const char pattern[] =
        "@(" MANIFEST_FILE
        "|costs.json|plan.json|plan.csv|ranks-*.plan|@(events|links|load|mended)?(.+([0-9])).csv)";
    return fnmatch(pattern, basename(path), FNM_EXTMATCH) == 0 && path_is_file(path);
}

bool store_holds(const char *directory, const char *name)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", directory, name);
    return path_is_file(path);
}

/* With `to` NULL it removes them. run.json sorts last, so it never names files that are missing at
 * their new place. */
static Status move_files(const char *from, const char *to, Diag *diag)
{
    SCRATCH(scratch);
    const char **paths;
    size_t count = 0;
    if (path_is_directory(from))
        TRY(path_list(&scratch, from, diag, &paths, &count));
    for (size_t i = 0; i < count; i++) {
        const char *target;
        TRY(path_resolve(&scratch, to, basename(paths[i]), &target));
        if (is_recorded(paths[i]) && (to ? rename(paths[i], target) : unlink(paths[i])) != 0)
            return FAIL_SYSTEM(diag, "%s: cannot be moved: %s; pass another directory to -o",
                               paths[i], strerror(errno));
    }
    return STATUS_OK;
}

static void unlock(void *descriptor)
{
    close(*(int *)descriptor);
}

Status store_open(Pool *pool, const char *directory, Diag *diag, Store *store)
{
    const char **paths;
    size_t count;
    int *lock;
    *store = (Store){.directory = directory};
    TRY(output_probe_directory(directory, diag));
    TRY(output_directory(directory, diag));
    NEW(pool, lock, 1);
    *lock = open(directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    TRY(pool_defer(pool, unlock, lock));
    if (flock(*lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return FAIL_INPUT(diag,
                          "%s: another run is being recorded there; pass another directory to -o",
                          directory);
    TRY(path_list(pool, directory, diag, &paths, &count));
    for (size_t i = 0; i < count; i++)
        store->has_earlier = store->has_earlier || is_recorded(paths[i]);
    TRY(path_canonical(pool, directory, &store->target));
    if (!store->has_earlier)
        return STATUS_OK;
    TRY(path_resolve(pool, store->target, STORE_PARTIAL, &store->target));
    TRY(move_files(store->target, NULL, diag));
    return output_directory(store->target, diag);
}

Status store_commit(const Store *store, Diag *diag)
{
    SCRATCH(scratch);
    const char *earlier;
    if (!store->has_earlier)
        return STATUS_OK;
    TRY(path_resolve(&scratch, store->directory, STORE_EARLIER, &earlier));
    TRY(output_directory(earlier, diag));
    TRY(move_files(earlier, NULL, diag));
    TRY(move_files(store->directory, earlier, diag));
    TRY(move_files(store->target, store->directory, diag));
    rmdir(store->target);
    return STATUS_OK;
}

void store_abandon(const Store *store)
{
    rmdir(store->target);
}
