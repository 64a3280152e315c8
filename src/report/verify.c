/* The report of verify and of compare. */
#include "report/verify.h"

#include "report/parts/comparison.h"
#include "report/parts/cut.h"
#include "report/parts/finite.h"
#include "report/parts/plots.h"
#include "report/render/value.h"

#include <math.h>

static Comparison comparison_of(const Check *check)
{
    return (Comparison){.scenario = &check->deployment.scenario,
                        .model = check->model,
                        .by_model = {check_predicted(check, MODEL_REFINED),
                                     check->deployment.scenario.delay
                                         ? NULL
                                         : &check->prediction[MODEL_BONNET].figures},
                        .observed = &check->observed};
}

static void describe_basis(Report *report, const Check *check)
{
    const Basis *basis = &check->basis;
    const Sums *total = &check->observed.total;
    const char *amount = report_format(report, "%s windows and %s events",
                                       number_grouped((uint64_t)total->windows).text,
                                       number_grouped((uint64_t)total->events).text);
    if (basis->logs)
        report_line(report, "Measured", NULL, "%s from %zu log%s, %s", amount, basis->logs,
                    plural(basis->logs),
                    isnan(basis->warmup) ? "without about a tenth as warm-up"
                                         : "after the warm-up");
    else
        report_line(report, "Measured", NULL,
                    "%s, in %u run%s on %d process%s from time %s to %s%s", amount, basis->runs,
                    plural(basis->runs), basis->processes, basis->processes == 1 ? "" : "es",
                    describe_time(report, &check->deployment.scenario, basis->warmup),
                    describe_time(report, &check->deployment.scenario, basis->end),
                    basis->budget_ended
                        ? "; the budget ended before the intervals were narrow (see --budget)"
                        : "");
}

static void describe_stretch(Report *report, const Check *check)
{
    const Scenario *scenario = &check->deployment.scenario;
    const Figures *figures = &check->run.figures;
    finite_describe_fields(report, scenario, &check->run,
                           &(Outlook){.figures = *figures,
                                      .speedup = NAN,
                                      .remote_fraction = NAN,
                                      .limit = cost_unmapped_limit(scenario->lps, figures)});
    report_line(report, "Stretch", NULL,
                "the loads have not settled, so the refined model predicts the windows %s. Its "
                "steady state has a per-window parallelism of %s%s.",
                finite_describe_stretch(report, scenario, check->run.stretch),
                value_figure(check->prediction[MODEL_REFINED].figures.per_window, 4).text,
                scenario->delay ? "" : "; Bonnet's figures are of the steady state");
}

static const char *ask_for_end(Report *report, const Check *check, double least)
{
    double end = comparison_round_up(least);
    report_field(report, "needs", "end", (Value){.number = end});
    return describe_time(report, &check->deployment.scenario, end);
}

static const char *ask_for_logs(Report *report, const Check *check, double factor)
{
    const Observed *observed = &check->observed;
    if (!check_needs_replications(check)) {
        double end = observed->from + factor * (observed->to - observed->from) / 0.9;
        return report_format(report, "Log a longer run, as with --end %s.",
                             ask_for_end(report, check, end));
    }
    /* The batches of fewer logs say nothing of the spread between runs. */
    double logs = observed->replications < TALLY_REPLICATIONS
                      ? TALLY_REPLICATIONS
                      : ceil(comparison_round_up(factor * observed->replications));
    report_field(report, "needs", "logs", (Value){.number = logs});
    return report_format(
        report, "Give at least %.0f logs of this length, from different seeds, or use verify.",
        logs);
}

static const char *ask_for_runs(Report *report, const Check *check, double factor)
{
    const Basis *basis = &check->basis;
    if (basis->end_given && basis->runs == 1 && !check_needs_replications(check)) {
        double end = basis->warmup + factor * (basis->end - basis->warmup);
        return report_format(report, "Pass --end %s, or leave --end out.",
                             ask_for_end(report, check, end));
    }
    if (check_needs_replications(check) && basis->runs < TALLY_REPLICATIONS)
        factor = 2.0 * TALLY_REPLICATIONS / basis->runs;
    double budget = ceil(comparison_round_up((1 + factor) * basis->spent));
    report_field(report, "needs", "budget", (Value){.number = budget});
    return report_format(report, "Pass --budget %.0f.", budget);
}

/* What would give a verdict. */
static const char *describe_need(Report *report, const Check *check)
{
    static const char *const remedies[] = {
        [OBSTACLE_STEADY_MODEL] = ("That model is of the steady state, which was not reached; pass "
                                   "--model refined, or a later --warmup."),
        [OBSTACLE_UNEVEN_LOGS] =
            "The logs have not settled, and differ in length; give logs of one length.",
        [OBSTACLE_EXTRAPOLATED] =
            "The prediction for so long a stretch is extrapolated; measure a shorter one."};
    Obstacle obstacle = check_obstacle(check);
    double factor = verdict_shortfall(&check->observed, check->tolerance);
    if (obstacle == OBSTACLE_EARLY)
        return report_format(report,
                             "The prediction is rough in a run's first hops; measure to --end %s.",
                             ask_for_end(report, check, 2 * check->rough_until));
    if (obstacle)
        return remedies[obstacle];
    return check->basis.logs ? ask_for_logs(report, check, factor)
                             : ask_for_runs(report, check, factor);
}

Status verify_describe_briefly(Report *report, const Check *check)
{
    Comparison comparison = comparison_of(check);
    comparison_describe_answer(report, check_answer(check));
    if (check->finite)
        describe_stretch(report, check);
    if (check_answer(check) == ANSWER_UNDECIDED)
        report_line(report, "No verdict", NULL, "%s", describe_need(report, check));
    report_flag(report, "settled", check->settled);
    return comparison_describe(report, &comparison);
}

Status verify_describe(Report *report, const Check *check, uint64_t top)
{
    Comparison comparison = comparison_of(check);
    report_text(report, "model", describe_model(check->model));
    TRY(comparison_describe(report, &comparison));
    Verdict verdict = check->verdict;
    verdict.answer = check_answer(check);
    TRY(comparison_describe_verdict(report, &comparison, &verdict, check->tolerance, top));
    if (verdict.answer == ANSWER_UNDECIDED)
        report->headline =
            report_format(report, "%s %s", report->headline, describe_need(report, check));
    if (check->finite)
        describe_stretch(report, check);
    report_flag(report, "converged", check->prediction[check->model].converged);
    report_flag(report, "settled", check->settled);
    report_number(report, "windows", check->observed.total.windows);
    report_number(report, "events", check->observed.total.events);
    cut_describe(report, &check->deployment.scenario);
    describe_scenario(report, &check->deployment.scenario);
    describe_basis(report, check);
    return STATUS_OK;
}

Status verify_draw(Report *report, const Check *check)
{
    const Scenario *scenario = &check->deployment.scenario;
    const Prediction *prediction = &check->prediction[check->model];
    const Figures *predicted = check_predicted(check, check->model);
    TRY(plot_agreement(report, "Events per window at each LP", &scenario->network.names,
                       predicted->lp_events, check->observed.figures.lp_events, scenario->lps));
    TRY(plot_spread(report, &check->observed, predicted->per_window));
    TRY(plot_loads(report, scenario, &check->observed.figures));
    return plot_approach(report, scenario, prediction);
}
