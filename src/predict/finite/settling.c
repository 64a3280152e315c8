/* Following a run on a small budget, by its mean loads. */
#include "predict/finite/settling.h"

#include "predict/recurrence.h"

enum { EARLY_HOPS = 10 };
static const double budget = 3e7; /* operations */
static const double much = 1.25;  /* a ratio of parallelisms that is worth a notice */
static const double near = 1.05;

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
static Status find_time(const Scenario *mapped, const Prediction *prediction, const Course *course,
                        Settling *settling)
{
    size_t at = course->count;
    double ratio = 1;
    double later = 1;
    while (at && !(ratio > near)) {
        later = ratio;
        TRY(ratio_at(mapped, prediction, &course->moment[--at], &ratio));
    }
    const Moment *moment = &course->moment[at];
    settling->reached = at + 1 < course->count;
    settling->time = moment[settling->reached].time;
    if (settling->reached && ratio > near && isfinite(ratio) && later > 1 + 1e-9)
        settling->time = moment->time + (moment[1].time - moment->time) *
                                            log(log(ratio) / log(near)) /
                                            log(log(ratio) / log(later));
    return STATUS_OK;
}

/* The peak is costly, so it is taken at only two times: those of Gauss's rule. */
static Status find_early_figure(const Scenario *mapped, const Prediction *prediction,
                                const Course *course, Settling *settling)
{
    SCRATCH(scratch);
    double *rate;
    double peaks = 0;
    NEW(&scratch, rate, mapped->lps);
    for (int side = -1; side <= 1; side += 2) {
        double parallelism;
        double time = settling->end * (1 + side / sqrt(3)) / 2;
        course_mean_rates(course, mapped->lps, 0.99 * time, 1.01 * time, rate);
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
    CourseSpec spec = {.end = EARLY_HOPS * scenario_mean_step(mapped),
                       .budget = budget,
                       .closeness = 0.03,
                       .rough = true};
    Course course;
    double ratio;
    *settling = (Settling){0};
    if (!prediction->converged || 4 * EARLY_HOPS * recurrence_cost(mapped, 8) > budget)
        return STATUS_OK;
    TRY(course_follow(&scratch, mapped, &prediction->steady, spec, diag, &course));
    TRY(ratio_at(mapped, prediction, &course.moment[course.count - 1], &ratio));
    if (!course.complete || !(ratio > much))
        return STATUS_OK;
    settling->end = spec.end;
    TRY(find_early_figure(mapped, prediction, &course, settling));
    settling->slow = fabs(log(settling->parallelism / prediction->figures.per_window)) > log(much);
    spec.end = HUGE_VAL;
    if (!settling->slow)
        return STATUS_OK;
    TRY(course_follow(&scratch, mapped, &prediction->steady, spec, diag, &course));
    return find_time(mapped, prediction, &course, settling);
}
