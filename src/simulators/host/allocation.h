/* The nodes that Slurm has given to the job that we run in. */
#ifndef SIMULATORS_HOST_ALLOCATION_H
#define SIMULATORS_HOST_ALLOCATION_H

#include "base/word_list.h"

typedef struct {
    uint32_t nodes; /* 0 outside a job, and in a task of srun, which has only its own host */
    uint32_t cores; /* on the node that has the fewest */
    bool on_first;  /* this process is on the node that gets rank 0 */
} Allocation;

Allocation allocation_find(void);

/* How a job's processors lie: processor p is on node p / cores. */
typedef struct {
    uint32_t nodes, cores;
    bool elsewhere; /* some are on another host than this process */
} NodeSpan;

/* Fills nodes of `cores`, or for 0 those of the allocation. More processors than the allocation has
 * room for are shared out evenly, unless `cores` is given. */
NodeSpan allocation_span(uint32_t processors, uint32_t cores);

/* Fails unless there are nodes enough. */
Status allocation_check(NodeSpan span, Diag *diag);

/* Fails unless those nodes see each of the paths. */
Status allocation_check_shared(NodeSpan span, const WordList *paths, Diag *diag);

#endif
