/* Asking the kernel. */
#include "simulators/host/machine.h"

#include "base/number.h"
#include "io/directory.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

/* Not every site holds a job to its cores. */
static uint32_t node_cores(Allocation given)
{
    uint32_t own = (uint32_t)omp_get_num_procs();
    return !given.nodes || (given.nodes == 1 && given.on_first && own < given.cores) ? own
                                                                                     : given.cores;
}

uint32_t machine_cores(void)
{
    Allocation given = allocation_find();
    return node_cores(given) * (given.nodes ? given.nodes : 1);
}

bool machine_is_oversubscribed(NodeSpan span)
{
    return span.cores > node_cores(allocation_find());
}

/* A limit may stand at any level of the group's path. */
Status machine_memory(double *bytes)
{
    SCRATCH(scratch);
    char *text;
    char *group;
    TRY(directory_read(&scratch, "/proc", "meminfo", &text, NULL));
    const char *line = text ? strstr(text, "MemAvailable:") : NULL;
    *bytes = line ? 1024 * strtod(line + strlen("MemAvailable:"), NULL) : HUGE_VAL;
    TRY(directory_read(&scratch, "/proc/self", "cgroup", &text, NULL));
    line = text && strstr(text, "0::") ? strstr(text, "0::") + 3 : "";
    FORMAT(&scratch, group, "/sys/fs/cgroup%.*s", (int)strcspn(line, "\n"), line);
    for (; strlen(group) >= strlen("/sys/fs/cgroup"); *strrchr(group, '/') = '\0') {
        TRY(directory_read(&scratch, group, "memory.max", &text, NULL));
        if (text && is_digit(*text))
            *bytes = lesser(*bytes, strtod(text, NULL));
    }
    return STATUS_OK;
}
