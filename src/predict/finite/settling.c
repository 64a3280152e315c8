/* Following a run on a small budget, by its mean loads. */
#include "predict/finite/settling.h"

#include "predict/recurrence.h"

enum { EARLY_HOPS = 10 };         /* of each event: what counts as a short run */
static const double budget = 3e7; /* operations: every prediction pays them, so they are few */
static const double much = 1.25;  /* a ratio of parallelisms that is worth a notice */
static const double near = 1.05;  /* and one that counts as settled */

/* The larger of the two ratios between a moment's mean-load parallelism and the steady one. */
static Status ratio_at(const Scenario *mapped, const Prediction *prediction, const Moment *moment,
                       double *ratio)
{
    Figures figures = {.lp_events = moment->rate};
    TRY(figures_complete(&figures, mapped, &mapped->mapping));
    *ratio = exp(fabs(log(figures.mean_load / prediction->figures.mean_load)));
    return STATUS_OK;
}

/* Between two moments, the ratio's logarithm falls about exponentially. */
static Status find_time(const Scenario *mapped, const Prediction *prediction,
                        const Trajectory *trajectory, Settling *settling)
{
    size_t at = trajectory->count;
    double ratio = 1;
    double later = 1;
    while (at && !(ratio > near)) {
        later = ratio;
        TRY(ratio_at(mapped, prediction, &trajectory->moment[--at], &ratio));
    }
    const Moment *moment = &trajectory->moment[at];
    settling->reached = at + 1 < trajectory->count;
    settling->time = moment[settling->reached].time;
    if (settling->reached && ratio > near && isfinite(ratio) && later > 1 + 1e-9)
        settling->time = moment->time + (moment[1].time - moment->time) *
                                            log(log(ratio) / log(near)) /
                                            log(log(ratio) / log(later));
    return STATUS_OK;
}

/* The peak is costly, so it is taken at only two times: those of Gauss's rule. */
static Status find_early_figure(const Scenario *mapped, const Prediction *prediction,
                                const Trajectory *trajectory, Settling *settling)
{
    SCRATCH(scratch);
    double *rate;
    double peaks = 0;
    NEW(&scratch, rate, mapped->lps);
    for (int side = -1; side <= 1; side += 2) {
        double parallelism;
        double time = settling->end * (1 + side / sqrt(3)) / 2;
        trajectory_mean_rates(trajectory, mapped->lps, 0.99 * time, 1.01 * time, rate);
        TRY(finite_rough_parallelism(mapped, prediction, rate, &parallelism));
        peaks += 0.5 / parallelism;
    }
    settling->parallelism = 1 / peaks;
    return STATUS_OK;
}

Status settling_find(const Scenario *mapped, const Prediction *prediction, Diag *diag,
                     Settling *settling)
{
    SCRATCH(scratch);
    TrajectorySpec spec = {.end = EARLY_HOPS * scenario_mean_step(mapped),
                           .budget = budget,
                           .closeness = 0.03,
                           .rough = true};
    Trajectory trajectory;
    double ratio;
    *settling = (Settling){.skipped = 4 * EARLY_HOPS * recurrence_cost(mapped, 8) > budget};
    if (!prediction->converged || settling->skipped)
        return STATUS_OK;
    TRY(trajectory_follow(&scratch, mapped, &prediction->steady, spec, diag, &trajectory));
    TRY(ratio_at(mapped, prediction, &trajectory.moment[trajectory.count - 1], &ratio));
    settling->skipped = !trajectory.complete;
    if (settling->skipped || !(ratio > much))
        return STATUS_OK;
    settling->end = spec.end;
    TRY(find_early_figure(mapped, prediction, &trajectory, settling));
    settling->slow = fabs(log(settling->parallelism / prediction->figures.per_window)) > log(much);
    spec.end = HUGE_VAL;
    if (!settling->slow)
        return STATUS_OK;
    TRY(trajectory_follow(&scratch, mapped, &prediction->steady, spec, diag, &trajectory));
    return find_time(mapped, prediction, &trajectory, settling);
}
