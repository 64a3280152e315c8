/* Asking the kernel. */
#include "simulators/host/machine.h"

#include "base/number.h"
#include "io/cgroup.h"
#include "io/directory.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

/* With no memory to read the quota, there is taken to be none. */
uint32_t machine_own_cores(void)
{
    double quota;
    double allowed = omp_get_num_procs();
    return (uint32_t)(cgroup_cores("", &quota) == STATUS_OK ? clamp(round(quota), 1, allowed)
                                                            : allowed);
}

/* Not every site holds a job to its cores. */
static uint32_t node_cores(Allocation given)
{
    uint32_t own = machine_own_cores();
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

Status machine_memory(double *bytes)
{
    SCRATCH(scratch);
    char *text;
    double limit;
    TRY(directory_read(&scratch, "/proc", "meminfo", &text, NULL));
    const char *line = text ? strstr(text, "MemAvailable:") : NULL;
    *bytes = line ? 1024 * strtod(line + strlen("MemAvailable:"), NULL) : HUGE_VAL;
    TRY(cgroup_memory("", &limit));
    *bytes = lesser(*bytes, limit);
    return STATUS_OK;
}
