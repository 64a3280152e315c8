/* Asking the kernel. */
#include "simulators/host/machine.h"

#include "base/number.h"
#include "io/directory.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

uint32_t machine_cores(void)
{
    return (uint32_t)omp_get_num_procs();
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
