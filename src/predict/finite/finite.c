/* Each moment is taken for a steady state of its own, and their windows and peaks are added up. */
#include "predict/finite/finite.h"

#include "base/number.h"
#include "predict/gap.h"
#include "predict/peak.h"

/* Events keep to their classes only if none has yet to drain into one. */
static Status freeze_steady(Pool *pool, const Scenario *scenario, const double *rate,
                            Steady *steady)
{
    double *total;
    if (steady->drained) {
        steady->classes = 1;
        steady->by_chance = false;
        NEW(pool, steady->class_of, scenario->lps);
        NEW(pool, steady->events, 1);
        *steady->events = (double)scenario->population;
        steady->own = steady->events;
    }
    NEW(pool, total, steady->classes);
    NEW(pool, steady->visits, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        total[steady->class_of[lp]] += rate[lp] + 1e-200;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        steady->visits[lp] = (rate[lp] + 1e-200) / total[steady->class_of[lp]];
    return STATUS_OK;
}

Status finite_frozen(Pool *pool, const Scenario *scenario, const Prediction *prediction,
                     const double *rate, Prediction *frozen)
{
    Diag unheard;
    double total = number_sum(rate, scenario->lps);
    /* Not converged: the sampling of small populations holds only for a true steady state. */
    *frozen = (Prediction){
        .model = MODEL_REFINED, .steady = prediction->steady, .window_span = scenario->lookahead};
    TRY(freeze_steady(pool, scenario, rate, &frozen->steady));
    if (scenario->delay) {
        TRY(motion_build(pool, scenario, &frozen->steady, &unheard, &frozen->motion));
    } else {
        double gap;
        TRY(gap_expected(scenario, &frozen->steady, rate, &gap));
        frozen->window_span =
            clamp(scenario->lookahead + gap, 1 / total,
                  greater((double)scenario->population / total, scenario->lookahead));
    }
    NEW(pool, frozen->figures.lp_events, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        frozen->figures.lp_events[lp] = rate[lp] * frozen->window_span;
    return STATUS_OK;
}

/* For each unit of virtual time. */
typedef struct {
    double windows, peaks, work;
} WindowRates;

static Status window_rates_at(const Scenario *mapped, const Prediction *prediction,
                              const Moment *moment, WindowRates *rates)
{
    SCRATCH(scratch);
    const double *rate = moment->rate;
    Prediction frozen;
    Figures figures;
    double span;
    *rates = (WindowRates){0};
    if (number_sum(rate, mapped->lps) * mapped->lookahead < 1e-30)
        return STATUS_OK;
    TRY(finite_frozen(&scratch, mapped, prediction, rate, &frozen));
    if (moment->variance_deficit > 0 && !mapped->mapping.processor) {
        figures = frozen.figures;
        span = frozen.window_span;
        TRY(figures_complete(&figures, mapped, &mapped->mapping));
        /* At a deficit of 1 a count would not vary at all, and its binomial law degenerates. */
        TRY(peak_complete(&figures, mapped, &frozen.steady, false,
                          lesser(moment->variance_deficit, 0.9)));
    } else {
        TRY(predict_mapped(mapped, &frozen, EFFORT_QUICK, &figures, &span));
    }
    *rates = (WindowRates){1 / span, figures.work / figures.per_window / span, figures.work / span};
    return STATUS_OK;
}

Status finite_parallelism(const Scenario *mapped, const Prediction *prediction,
                          const Moment *moment, double *parallelism)
{
    WindowRates rates;
    TRY(window_rates_at(mapped, prediction, moment, &rates));
    *parallelism = rates.peaks > 0 ? rates.work / rates.peaks : NAN;
    return STATUS_OK;
}

Status finite_rough_parallelism(const Scenario *mapped, const Prediction *prediction, double *rate,
                                double *parallelism)
{
    SCRATCH(scratch);
    Prediction frozen;
    if (mapped->delay || number_sum(rate, mapped->lps) * mapped->lookahead < 1e-30)
        return finite_parallelism(mapped, prediction, &(Moment){.rate = rate}, parallelism);
    TRY(finite_frozen(&scratch, mapped, prediction, rate, &frozen));
    TRY(figures_complete(&frozen.figures, mapped, &mapped->mapping));
    TRY(peak_complete(&frozen.figures, mapped, &frozen.steady, true, 0));
    *parallelism = frozen.figures.per_window;
    return STATUS_OK;
}

/* What the full model adds to the quick one in the steady state. Each moment gets that in the
 * measure that its loads are the steady ones, so a long run tends to the full model's figures. */
static Status find_correction(const Scenario *mapped, const Prediction *prediction,
                              const Trajectory *trajectory, WindowRates *factor)
{
    WindowRates quick;
    Figures full;
    double span;
    TRY(window_rates_at(mapped, prediction, &(Moment){.rate = trajectory->steady}, &quick));
    TRY(predict_mapped(mapped, prediction, EFFORT_FULL, &full, &span));
    *factor = quick.peaks > 0 ? (WindowRates){1 / span / quick.windows,
                                              quick.work / full.per_window / quick.peaks, 1}
                              : (WindowRates){1, 1, 1};
    return STATUS_OK;
}

Status finite_follow(Pool *pool, const Scenario *scenario, const Prediction *prediction,
                     Stretch *stretch, Diag *diag, Trajectory *trajectory)
{
    const Timebase *timebase = &scenario->timebase;
    stretch->warmup = isnan(stretch->warmup) ? stretch->end / 10 : stretch->warmup;
    if (stretch->warmup >= stretch->end)
        return FAIL_INPUT(
            diag, "the warm-up, to %s, lasts beyond the end, at %s; raise --end or lower --warmup",
            times_show(timebase, stretch->warmup, 6).text,
            times_show(timebase, stretch->end, 6).text);
    TRY(trajectory_follow(pool, scenario, &prediction->steady, TRAJECTORY_TO(stretch->end), diag,
                          trajectory));
    if (!trajectory->complete)
        diag_warn(diag,
                  "the run was followed only to time %s, and the rest is extrapolated, so its "
                  "figures are rough",
                  times_show(timebase, trajectory->reached, 3).text);
    return STATUS_OK;
}

Status finite_predict(Pool *pool, const Scenario *mapped, const Prediction *prediction,
                      const Trajectory *trajectory, Stretch stretch, Diag *diag, FiniteRun *run)
{
    WindowRates factor;
    WindowRates total = {0};
    *run = (FiniteRun){.stretch = stretch, .complete = trajectory->complete};
    TRY(find_correction(mapped, prediction, trajectory, &factor));
    for (size_t i = 0; i < trajectory->count; i++) {
        double weight = trajectory_weight(trajectory, i, stretch.warmup, stretch.end);
        WindowRates rates;
        if (!(weight > 0))
            continue;
        TRY(window_rates_at(mapped, prediction, &trajectory->moment[i], &rates));
        double overlap = trajectory_overlap(trajectory, mapped->lps, trajectory->moment[i].rate);
        total.windows += weight * rates.windows * pow(factor.windows, overlap);
        total.peaks += weight * rates.peaks * pow(factor.peaks, overlap);
        total.work += weight * rates.work;
    }
    if (!(total.windows > 0))
        return FAIL_INPUT(diag,
                          "no event is due between the warm-up, at %s, and the end, at %s; raise "
                          "--end or lower --warmup",
                          times_show(&mapped->timebase, stretch.warmup, 6).text,
                          times_show(&mapped->timebase, stretch.end, 6).text);
    run->window_span = (stretch.end - stretch.warmup) / total.windows;
    NEW(pool, run->figures.lp_events, mapped->lps);
    trajectory_mean_rates(trajectory, mapped->lps, stretch.warmup, stretch.end,
                          run->figures.lp_events);
    for (uint32_t lp = 0; lp < mapped->lps; lp++)
        run->figures.lp_events[lp] *= run->window_span;
    TRY(figures_complete(&run->figures, mapped, &mapped->mapping));
    run->figures.per_window = clamp(total.work / total.peaks, 1, run->figures.mean_load);
    return STATUS_OK;
}
