/* Timing windows in which each LP of a ring has one event. What two threads need beyond half of a
 * sequential run's time is, for each,
 *
 *     window + take (its blocks, if there are more than threads) + handover (its events). */
#include "sim/calibrate/threads.h"

#include "base/sort.h"
#include "sim/calibrate/yawns.h"
#include "sim/protocols/protocols.h"

#include <sched.h>

enum { THREADS = 2, REPEATS = 5, BULK_EACH = 512, EVENTS_EACH = 4096 };

/* Events that took no time would have the threads do nothing but contend. */
static const double event_cost = 1e-6;

static Status time_excess(Engine *engine, uint32_t each, Diag *diag, double *seconds)
{
    SCRATCH(scratch);
    Outcome alone;
    Outcome together;
    RunSpec run = {.end = (double)EVENTS_EACH / each, .event_cost = event_cost, .threads = THREADS};
    TRY(calibrate_ring(&scratch, engine, THREADS * each, 1, diag));
    TRY(engine_run(&scratch, engine, run, NULL, NULL, diag, &alone));
    run.sync = SYNC_THREADS;
    TRY(engine_run(&scratch, engine, run, NULL, NULL, diag, &together));
    engine->scenario = NULL;
    *seconds = (together.seconds - alone.seconds / THREADS) / (double)alone.windows;
    return STATUS_OK;
}

/* Whatever else runs on the machine slows two threads far more than one, and comes in bursts. So
 * the workloads take turns, and the lower quartile counts. */
static double undisturbed(double *seconds)
{
    sort_reals(seconds, REPEATS);
    return seconds[REPEATS / 4];
}

static Status measure(Engine *engine, Diag *diag, double *window, double *take, double *handover)
{
    const uint32_t each[] = {1, THREADS_BLOCKS_EACH, BULK_EACH};
    double excess[COUNT_OF(each)][REPEATS];
    for (int repeat = 0; repeat < REPEATS; repeat++)
        for (size_t i = 0; i < COUNT_OF(each); i++)
            TRY(time_excess(engine, each[i], diag, &excess[i][repeat]));
    double bare = undisturbed(excess[0]);
    double blocks = undisturbed(excess[1]);
    double bulk = undisturbed(excess[2]);
    *handover = greater(bulk - blocks, 0) / (BULK_EACH - THREADS_BLOCKS_EACH);
    *window = greater(bare - *handover, 0);
    *take = greater((blocks - *window) / THREADS_BLOCKS_EACH - *handover, 0);
    return STATUS_OK;
}

/* A launcher may have bound this process to one core, which new threads would inherit. The other
 * processes of the job sleep meanwhile. */
Status calibrate_threads(Diag *diag, double *window, double *take, double *handover)
{
    cpu_set_t bound;
    cpu_set_t all;
    memset(&all, 0xff, sizeof all);
    bool widened = comm_is_launched() && sched_getaffinity(0, sizeof bound, &bound) == 0 &&
                   CPU_COUNT(&bound) <= THREADS && sched_setaffinity(0, sizeof all, &all) == 0;
    Engine engine = {.comm = COMM_ALONE};
    Status status = measure(&engine, diag, window, take, handover);
    engine_close(&engine);
    if (widened)
        sched_setaffinity(0, sizeof bound, &bound);
    return status;
}
