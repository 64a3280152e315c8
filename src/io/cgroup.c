/* A limit may stand at any level of the group's path, in either version of the hierarchy. */
#include "io/cgroup.h"

#include "base/number.h"
#include "io/directory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The number in `file`, over the one after it or in `divisor`, if there is one. */
typedef struct {
    const char *controller; /* of version 1; "" for version 2 */
    const char *file, *divisor;
} Limit;

/* A line is like "3:cpu,cpuacct:/user.slice". *group is NULL if the process is in none. */
static Status find_group(Pool *pool, const char *root, const char *controller, char **group,
                         size_t *top)
{
    const char *self;
    char *text;
    *group = NULL;
    FORMAT(pool, self, "%s/proc/self", root);
    TRY(directory_read(pool, self, "cgroup", &text, NULL));
    for (char *line; (line = strsep(&text, "\n"));) {
        strsep(&line, ":");
        char *names = strsep(&line, ":");
        for (const char *name; line && (name = strsep(&names, ","));) {
            if (strcmp(name, controller) != 0)
                continue;
            FORMAT(pool, *group, "%s/sys/fs/cgroup/%s%s", root, controller, line);
            *top = strlen(*group) - strlen(line);
        }
    }
    return STATUS_OK;
}

static Status lower_to(const char *root, Limit limit, double *least)
{
    SCRATCH(scratch);
    char *group;
    size_t top = 0;
    TRY(find_group(&scratch, root, limit.controller, &group, &top));
    for (; group && strlen(group) >= top; *strrchr(group, '/') = '\0') {
        char *text;
        char *rest;
        TRY(directory_read(&scratch, group, limit.file, &text, NULL));
        if (!text || !is_digit(*text))
            continue;
        double value = strtod(text, &rest);
        if (limit.divisor)
            TRY(directory_read(&scratch, group, limit.divisor, &rest, NULL));
        *least = lesser(*least, value / greater(rest ? strtod(rest, NULL) : 1, 1));
    }
    return STATUS_OK;
}

Status cgroup_cores(const char *root, double *cores)
{
    *cores = HUGE_VAL;
    TRY(lower_to(root, (Limit){"", "cpu.max"}, cores));
    return lower_to(root, (Limit){"cpu", "cpu.cfs_quota_us", "cpu.cfs_period_us"}, cores);
}

Status cgroup_memory(const char *root, double *bytes)
{
    *bytes = HUGE_VAL;
    TRY(lower_to(root, (Limit){"", "memory.max"}, bytes));
    return lower_to(root, (Limit){"memory", "memory.limit_in_bytes"}, bytes);
}
