/* Threads of one process that work in step. */
#ifndef SIM_PROTOCOLS_TEAM_H
#define SIM_PROTOCOLS_TEAM_H

#include "base/pool.h"

/* Data that different threads write lie this far apart: processors fetch cache lines in pairs. */
enum { TEAM_APART = 128 };

typedef struct Teammate Teammate;
typedef void TeamWork(Teammate *self, uint32_t index, void *context);

/* Calls `work` on `size` threads at once, or on none. The caller's thread has index 0. */
Status team_run(uint32_t size, TeamWork *work, void *context, Diag *diag);

/* A barrier of ceil(log2 size) rounds, which gives every thread the least of their values. */
double team_least(Teammate *self, double value);

#endif
