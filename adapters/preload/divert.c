/* Naming and making the copies. It uses system calls, since the C library's are diverted. */
#include "divert.h"

#include "../core/session.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static struct {
    const char *outputs, *base; /* the second is the directory that the first stands for */
    const char *rank, *list;    /* the file to which the ranks' outputs are added, or NULL */
    struct timespec began;
} settings;

static const char *variable(char **environment, const char *name)
{
    size_t length = strlen(name);
    for (; *environment; environment++)
        if (strncmp(*environment, name, length) == 0 && (*environment)[length] == '=')
            return (*environment)[length + 1] ? *environment + length + 1 : NULL;
    return NULL;
}

__attribute__((constructor)) static void read_settings(int argc, char **argv, char **environment)
{
    static const char *const ranks[] = {SESSION_RANK_VARIABLES};
    (void)argc;
    (void)argv;
    settings.base = variable(environment, "EPHOLD_OUTPUTS_FOR");
    settings.outputs = settings.base ? variable(environment, "EPHOLD_OUTPUTS") : NULL;
    settings.list = variable(environment, "EPHOLD_RANK_FILES");
    for (size_t i = 0; settings.list && !settings.rank && i < sizeof ranks / sizeof *ranks; i++)
        settings.rank = variable(environment, ranks[i]);
    clock_gettime(CLOCK_REALTIME_COARSE, &settings.began);
}

static bool is_exempt(const void *caller)
{
    static const char *const stems[] = {"libephold", "libmpi",   "libopen-", "libpmi",    "mca_",
                                        "pmix_",     "libhwloc", "libuc",    "libfabric", "libmca"};
    Dl_info found;
    const char *name = dladdr(caller, &found) && found.dli_fname ? found.dli_fname : "";
    name = strrchr(name, '/') ? strrchr(name, '/') + 1 : name;
    for (size_t i = 0; i < sizeof stems / sizeof *stems; i++)
        if (strncmp(name, stems[i], strlen(stems[i])) == 0 && strstr(name, ".so"))
            return true;
    return false;
}

bool divert_protects(const void *caller)
{
    return settings.outputs && !is_exempt(caller);
}

static const char *below(const char *path, const char *directory)
{
    size_t length = strlen(directory);
    return strncmp(path, directory, length) == 0 && path[length] == '/' ? path + length : NULL;
}

/* False for what is no ordinary file, and for one whose directory does not exist. */
static bool locate(int directory, const char *path, char place[static PATH_MAX])
{
    char parent[PATH_MAX + 32];
    struct stat file;
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    int used = *path == '/' || directory == AT_FDCWD
                   ? 0
                   : snprintf(parent, sizeof parent, "/proc/self/fd/%d/", directory);
    snprintf(parent + used, sizeof parent - (size_t)used, "%.*s.", (int)(name - path), path);
    if (!*name || !realpath(parent, place))
        return false;
    size_t length = strcmp(place, "/") == 0 ? 0 : strlen(place);
    bool fits =
        (size_t)snprintf(place + length, PATH_MAX - length, "/%s", name) < PATH_MAX - length;
    bool device = (below(place, "/dev") && !below(place, "/dev/shm")) || below(place, "/proc") ||
                  below(place, "/sys");
    return fits && !device && !(settings.outputs && below(place, settings.outputs)) &&
           (stat(place, &file) != 0 || S_ISREG(file.st_mode));
}

static bool name_copy(const char *place, char copy[static PATH_MAX])
{
    const char *inside = settings.outputs ? below(place, settings.base) : NULL;
    const char *path = inside ? inside : place;
    const char *name = strrchr(path, '/') + 1;
    const char *dot = strrchr(name + 1, '.') ? strrchr(name + 1, '.') : name + strlen(name);
    return snprintf(copy, PATH_MAX, "%s%s%.*s%s%s%s", settings.outputs ? settings.outputs : "",
                    settings.outputs && !inside ? "/elsewhere" : "", (int)(dot - path), path,
                    settings.rank ? ".rank" : "", settings.rank ? settings.rank : "",
                    dot) < PATH_MAX;
}

/* A rank's copy may be left from an earlier run. */
static bool is_current(const char *copy)
{
    struct stat file;
    if (stat(copy, &file) != 0)
        return false;
    return settings.outputs || file.st_ctim.tv_sec > settings.began.tv_sec ||
           (file.st_ctim.tv_sec == settings.began.tv_sec &&
            file.st_ctim.tv_nsec >= settings.began.tv_nsec);
}

static int open_plainly(const char *path, int flags)
{
    return (int)syscall(SYS_openat, AT_FDCWD, path, flags | O_CLOEXEC, 0666);
}

static void begin_copy(const char *place, char *copy, DivertUse use)
{
    for (char *slash = copy; settings.outputs && (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(copy, 0777);
    }
    syscall(SYS_unlinkat, AT_FDCWD, copy, 0);
    int from = use == DIVERT_UPDATE ? open_plainly(place, O_RDONLY) : -1;
    if (from >= 0) {
        int to = open_plainly(copy, O_WRONLY | O_CREAT);
        while (sendfile(to, from, NULL, 1 << 30) > 0)
            continue;
        close(to);
        close(from);
    }
    int list = settings.list && !settings.outputs
                   ? open_plainly(settings.list, O_WRONLY | O_APPEND | O_CREAT)
                   : -1;
    if (list >= 0) {
        (void)!write(list, place, strlen(place) + 1);
        close(list);
    }
}

const char *divert(int directory, const char *path, DivertUse use, const void *caller,
                   char copy[static PATH_MAX])
{
    char place[PATH_MAX];
    if (!path || !(settings.outputs || settings.rank))
        return path;
    int error = errno;
    bool diverted = locate(directory, path, place) && name_copy(place, copy);
    bool current = diverted && is_current(copy);
    diverted = diverted && (current || use != DIVERT_READ) && !is_exempt(caller);
    if (diverted && !current)
        begin_copy(place, copy, use);
    errno = error;
    return diverted ? copy : path;
}
