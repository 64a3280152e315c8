/* A row's speed-up is multiplied by the ratio of two replays, one with the balancer and one
 * without. So what the replay leaves out, and the chance in a sampled run, largely cancel. */
#include "plan/sweep_rebalanced.h"

#include "scenario/balancer.h"
#include "timing/rebalanced.h"

/* auto tries from about a quarter of the run down to a thousandth. It takes the run to be twice as
 * long as the middle half of its events, since a few late timers can make the whole far longer. */
enum { AUTO_PERIODS = 5 };
static const double auto_ratio = 4;

/* A shorter period must gain this much more, or the choice would follow chance. */
static const double clearly = 1.005;

/* Longest first. Those of auto have two digits, and all but the first are at least a window. */
static size_t list_periods(double asked, double span, double lookahead, double *period)
{
    size_t count = 0;
    if (asked != REBALANCE_AUTO) {
        *period = asked;
        return 1;
    }
    do {
        span = greater(span / auto_ratio, lookahead);
        double scale = pow(10, 1 - floor(log10(span)));
        period[count++] = round(span * scale) / scale;
    } while (count < AUTO_PERIODS && span > lookahead);
    return count;
}

static Status rate_row(const Workload *workload, const Recording *recording, double asked,
                       double span, ScaleRow *row)
{
    Scenario mapped = *workload->scenario;
    RebalancedRun fixed;
    double period[AUTO_PERIODS] = {0};
    RebalancedRun run[AUTO_PERIODS] = {{0}};
    if (row->protocol != protocol_table || row->used < 2)
        return STATUS_OK;
    scenario_map(&mapped, &row->mapping);
    if (mapped.uncut)
        return STATUS_OK;
    size_t count = list_periods(asked, span, mapped.lookahead, period);
    size_t best = 0;
    TRY(rebalanced_replay(recording, &mapped, &workload->costs, HUGE_VAL, &fixed));
    for (size_t i = 0; i < count; i++) {
        TRY(rebalanced_replay(recording, &mapped, &workload->costs, period[i], &run[i]));
        best = clearly * run[i].seconds < run[best].seconds ? i : best;
    }
    double gain = run[best].seconds > 0 ? fixed.seconds / run[best].seconds : 1;
    row->rebalanced = (Rebalanced){.period = period[best],
                                   .migrations = run[best].migrations,
                                   .speedup = gain * sweep_run_speedup(row)};
    return STATUS_OK;
}

/* The virtual time that the run takes, without so many events at either end. */
static double span_within(const Recording *recording, size_t events)
{
    const Trace *trace = &recording->trace;
    return recording_run_time(recording, trace->event[trace->count - 1 - events].time) -
           recording_run_time(recording, trace->event[events].time);
}

Status sweep_rate_rebalanced(const Workload *workload, const Recording *recording, double period,
                             Diag *diag, ScaleRow *rows, size_t count)
{
    const Trace *trace = &recording->trace;
    double span = span_within(recording, 0);
    double busy = 2 * span_within(recording, trace->count / 4);
    int worst = STATUS_OK;
    if (period > span)
        diag_warn(diag,
                  "--rebalance: the run that is replayed lasts only %s; give a shorter period%s",
                  times_show(&workload->scenario->timebase, span, 3).text,
                  recording == workload->source ? "" : ", or a later --end");
    diag_progress(diag, "rebalancing", 0);
#pragma omp parallel for schedule(dynamic) reduction(max                                           \
                                                     : worst) if (trace->count > THREADED_EVENTS)
    for (size_t i = 0; i < count; i++)
        if (worst <= STATUS_OK) /* a thread starts from the least int */
            worst = (int)rate_row(workload, recording, period, busy, &rows[i]);
    return (Status)worst;
}
