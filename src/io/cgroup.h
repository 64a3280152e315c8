/* The limits that control groups set on this process. */
#ifndef IO_CGROUP_H
#define IO_CGROUP_H

#include "base/pool.h"

/* Each is HUGE_VAL if there is none. `root` is "" but in tests, and holds proc and sys. */
Status cgroup_cores(const char *root, double *cores);
Status cgroup_memory(const char *root, double *bytes);

#endif
