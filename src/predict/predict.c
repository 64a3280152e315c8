/* From the steady state to the figures of a window. */
#include "predict/predict.h"

#include "base/number.h"
#include "predict/delays/delayed.h"
#include "predict/gap.h"
#include "predict/monte_carlo.h"
#include "predict/peak.h"

/* Operations that may go into timing the start-up, which must not delay the answer, and into
 * iterating with no stated cap, which should end within about a minute. */
static const double startup_budget = 1e7;
static const double iteration_budget = 2e10;

enum {
    BONNET_TERMS = 3,  /* as in the thesis */
    STARTUP_TERMS = 8, /* the remainder keeps its mean, so few will do for a timing */
    MOST_TERMS = 256,
    MOST_WINDOWS = 2000000,
    MOST_STATES = 10000 /* rows of --states that nothing else needs, to bound the file */
};

static Status find_landing(Pool *pool, const Scenario *scenario, const PredictSpec *spec,
                           uint32_t most, Diag *diag, Prediction *prediction)
{
    double lookahead = scenario->lookahead;
    double offset = isnan(spec->offset) ? lookahead / 2 : spec->offset;
    bool bonnet = prediction->model == MODEL_BONNET;
    if (bonnet && offset > lookahead)
        return FAIL_INPUT(
            diag, "--offset: %g is beyond the window; give a time from 0 to the lookahead, %g",
            offset, lookahead);
    uint32_t terms = spec->terms ? (uint32_t)spec->terms
                     : bonnet    ? BONNET_TERMS
                                 : recurrence_terms(scenario, most, 1e-9); /* a negligible tail */
    NEW(pool, prediction->landing, scenario->pdf_count);
    for (uint32_t p = 0; p < scenario->pdf_count; p++)
        TRY(bonnet ? landing_bonnet(pool, &scenario->pdfs[p], lookahead, offset, terms,
                                    &prediction->landing[p])
                   : landing_refined(pool, &scenario->pdfs[p], lookahead, terms,
                                     &prediction->landing[p]));
    return STATUS_OK;
}

static Status find_fixed_point(Pool *pool, const Scenario *scenario, Prediction *prediction)
{
    SCRATCH(scratch);
    double *windows; /* D, by PDF */
    NEW(&scratch, windows, scenario->pdf_count);
    NEW(pool, prediction->fixed_point, scenario->lps);
    for (uint32_t p = 0; p < scenario->pdf_count; p++)
        windows[p] = prediction->model == MODEL_BONNET
                         ? landing_mean(&prediction->landing[p])
                         : 1 + scenario->pdfs[p].mean / scenario->lookahead;
    return steady_rates(scenario, &prediction->steady, windows, NULL, prediction->fixed_point);
}

static void warn_unconverged(const Prediction *prediction, bool answers, Diag *diag)
{
    diag_warn(
        diag,
        answers
            ? "not converged: after %s windows the loads are still changing, and these figures are "
              "the last window's; raise --max-windows, or use --solver direct"
            : "the state matrix stops at window %s, short of the steady state; raise --max-windows",
        number_grouped(prediction->iteration.windows).text);
}

/* Runs the recurrence to its end. Its last row is the answer if `answers`. */
static Status run_recurrence(const Scenario *scenario, const PredictSpec *spec, bool answers,
                             Diag *diag, Prediction *prediction)
{
    SCRATCH(scratch);
    double affordable = iteration_budget / recurrence_cost(scenario, prediction->landing->terms);
    IteratePlan plan = {.fixed_point = prediction->fixed_point,
                        .tolerance = spec->tolerance,
                        .max_windows = spec->max_windows};
    if (!plan.max_windows)
        plan.max_windows = (uint64_t)clamp(
            affordable, 100,
            spec->states ? clamp(1e7 / scenario->lps, 100, answers ? MOST_WINDOWS : MOST_STATES)
                         : MOST_WINDOWS);
    if (spec->states)
        TRY(output_open(&scratch, spec->states, diag, &plan.states));
    TRY(iterate(scenario, prediction->landing, &plan, diag,
                answers ? prediction->figures.lp_events : NULL, &prediction->iteration));
    if (!prediction->iteration.converged)
        warn_unconverged(prediction, answers, diag);
    if (answers) {
        prediction->converged = prediction->converged && prediction->iteration.converged;
        prediction->method = "iteration";
    }
    return plan.states ? output_commit(plan.states) : STATUS_OK;
}

/* The windows that may go into timing the start-up. None if the recurrence is run in full, if
 * the quadratures for so many PDFs would cost more than it, or if too few to see it end. */
static uint64_t startup_windows(const Scenario *scenario, const PredictSpec *spec)
{
    if (spec->solver != SOLVER_AUTO || spec->max_windows || spec->states || scenario->delay ||
        scenario->pdf_count > 64)
        return 0;
    double windows = startup_budget /
                     recurrence_cost(scenario, spec->terms ? (uint32_t)spec->terms : STARTUP_TERMS);
    return windows >= 20 ? (uint64_t)windows : 0;
}

static Status find_loads(Pool *pool, const Scenario *scenario, const PredictSpec *spec, Diag *diag,
                         Prediction *prediction)
{
    bool answers =
        spec->solver == SOLVER_ITERATE || (spec->solver == SOLVER_AUTO && spec->max_windows);
    bool in_full = answers || spec->states;
    bool startup = startup_windows(scenario, spec) > 0;
    if (in_full || startup || prediction->model == MODEL_BONNET)
        TRY(find_landing(pool, scenario, spec, in_full ? MOST_TERMS : STARTUP_TERMS, diag,
                         prediction));
    TRY(find_fixed_point(pool, scenario, prediction));
    NEW(pool, prediction->figures.lp_events, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        prediction->figures.lp_events[lp] = prediction->fixed_point[lp];
    return in_full ? run_recurrence(scenario, spec, answers, diag, prediction) : STATUS_OK;
}

Status predict_startup(const Scenario *scenario, const PredictSpec *spec, double not_before,
                       Diag *diag, Prediction *prediction)
{
    IteratePlan plan = {.fixed_point = prediction->fixed_point,
                        .tolerance = spec->tolerance,
                        .max_windows = startup_windows(scenario, spec),
                        .startup_only = true};
    return (double)plan.max_windows * scenario->lookahead > not_before
               ? iterate(scenario, prediction->landing, &plan, diag, NULL, &prediction->iteration)
               : STATUS_OK;
}

/* Real windows skip idle time, so they are fewer and fuller than the recurrence's. */
static Status stretch_windows(const Scenario *scenario, Prediction *prediction)
{
    SCRATCH(scratch);
    double *rate;
    double gap;
    NEW(&scratch, rate, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        rate[lp] = prediction->fixed_point[lp] / scenario->lookahead;
    TRY(gap_expected(scenario, &prediction->steady, rate, &gap));
    double total = number_sum(rate, scenario->lps);
    double span = scenario->lookahead + gap;
    TRY(monte_carlo_correct_span(scenario, &prediction->steady, rate, &span));
    prediction->window_span = clamp(span, 1 / total, (double)scenario->population / total);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        prediction->figures.lp_events[lp] *= prediction->window_span / scenario->lookahead;
    return STATUS_OK;
}

Status predict_recurrence(Pool *pool, const Scenario *scenario, const Prediction *prediction,
                          Recurrence *recurrence)
{
    Prediction own = *prediction;
    if (!own.landing) /* then it is by the refined model, which cannot fail on its input */
        TRY(find_landing(pool, scenario, &(PredictSpec){.terms = BONNET_TERMS}, 0, NULL, &own));
    return recurrence_start(pool, scenario, own.landing, recurrence);
}

static Status complete_delayed(const Scenario *mapped, const Prediction *prediction, Effort effort,
                               Figures *figures, double *span)
{
    Walker walker = {.scenario = mapped,
                     .steady = &prediction->steady,
                     .motion = &prediction->motion,
                     .effort = effort};
    TRY(delayed_windows(&walker, span, &figures->per_window));
    figures->per_window = clamp(figures->per_window, 1, figures->mean_load);
    figures->events *= *span / prediction->window_span;
    figures->work *= *span / prediction->window_span;
    return STATUS_OK;
}

Status predict_mapped(const Scenario *scenario, const Prediction *prediction, Effort effort,
                      Figures *figures, double *span)
{
    *figures = (Figures){.lp_events = prediction->figures.lp_events, .per_window = NAN};
    *span = prediction->window_span;
    TRY(figures_complete(figures, scenario, &scenario->mapping));
    if (scenario->delay)
        return complete_delayed(scenario, prediction, effort, figures, span);
    if (prediction->model == MODEL_BONNET || !(figures->events > 0))
        return STATUS_OK;
    TRY(peak_complete(figures, scenario, &prediction->steady, false, 0));
    /* The sampling is of the steady state, which an iteration cut short has not reached. */
    return prediction->converged
               ? monte_carlo_correct_parallelism(scenario, &prediction->steady, figures)
               : STATUS_OK;
}

static Status find_delayed_loads(Pool *pool, const Scenario *scenario, Diag *diag,
                                 Prediction *prediction)
{
    TRY(motion_build(pool, scenario, &prediction->steady, diag, &prediction->motion));
    NEW(pool, prediction->figures.lp_events, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        prediction->figures.lp_events[lp] = prediction->motion.rate[lp] * prediction->window_span;
    return STATUS_OK;
}

Status predict_loads(Pool *pool, const Scenario *scenario, const PredictSpec *spec,
                     const Steady *steady, Diag *diag, Prediction *prediction)
{
    *prediction = (Prediction){.model = spec->model == MODEL_BONNET ? MODEL_BONNET : MODEL_REFINED,
                               .window_span = scenario->lookahead};
    if (steady)
        prediction->steady = *steady;
    else
        TRY(steady_solve(pool, scenario, diag, &prediction->steady));
    if (!steady || steady->unchecked)
        validity_warn(scenario, &prediction->steady, diag);
    prediction->steady.unchecked = false;
    prediction->converged = prediction->steady.solution.converged;
    prediction->method = prediction->steady.solution.method;
    if (scenario->delay)
        return find_delayed_loads(pool, scenario, diag, prediction);
    TRY(find_loads(pool, scenario, spec, diag, prediction));
    return prediction->model == MODEL_REFINED ? stretch_windows(scenario, prediction) : STATUS_OK;
}

Status predict(Pool *pool, const Scenario *scenario, const PredictSpec *spec, const Steady *steady,
               Diag *diag, Prediction *prediction)
{
    Figures figures;
    double span;
    TRY(predict_loads(pool, scenario, spec, steady, diag, prediction));
    TRY(predict_mapped(scenario, prediction, EFFORT_FULL, &figures, &span));
    for (uint32_t lp = 0; scenario->delay && lp < scenario->lps; lp++)
        figures.lp_events[lp] = prediction->motion.rate[lp] * span;
    prediction->figures = figures;
    prediction->window_span = span;
    return STATUS_OK;
}
