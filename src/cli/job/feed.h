/* Bringing standard input to a job that we launch, past mpirun: MPICH's gives up on a large one. */
#ifndef CLI_JOB_FEED_H
#define CLI_JOB_FEED_H

#include "base/pool.h"

typedef struct Feed Feed;

/* Copies standard input into a pipe until the pool is freed, and names the pipe in the environment.
 */
Status feed_open(Pool *pool, Diag *diag, Feed **feed);

/* Fails if standard input could not be read, and the job so saw too little of it. */
Status feed_check(Feed *feed, Diag *diag);

/* For process 0 of the job: makes the pipe, if there is one, its standard input. */
Status feed_adopt(Diag *diag);

#endif
