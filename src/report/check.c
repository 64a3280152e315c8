/* The report of verify and of compare. */
#include "report/check.h"

#include "report/comparison.h"
#include "report/cut.h"
#include "report/plots.h"

#include <math.h>

static Comparison comparison_of(const Check *check)
{
    return (Comparison){.scenario = &check->subject.scenario,
                        .model = check->model,
                        .by_model = {&check->prediction[MODEL_REFINED].figures,
                                     check->subject.scenario.delay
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
                    describe_time(report, &check->subject.scenario, basis->warmup),
                    describe_time(report, &check->subject.scenario, basis->end),
                    basis->budget_ended
                        ? "; the budget ended before the intervals were narrow (see --budget)"
                        : "");
}

Status check_describe_briefly(Report *report, const Check *check)
{
    Comparison comparison = comparison_of(check);
    report_flag(report, "agrees", check->verdict.agrees);
    report_flag(report, "settled", check->settled);
    return comparison_describe(report, &comparison);
}

Status check_describe(Report *report, const Check *check, uint64_t top)
{
    Comparison comparison = comparison_of(check);
    report_text(report, "model", describe_model(check->model));
    TRY(comparison_describe(report, &comparison));
    TRY(comparison_describe_verdict(report, &comparison, &check->verdict, check->tolerance, top));
    if (!check->settled && !check->verdict.agrees)
        report->headline = report_format(
            report,
            "No verdict: the graph mixes too slowly for this run to settle. As it stands: %s",
            report->headline);
    report_flag(report, "converged", check->prediction[check->model].converged);
    report_flag(report, "settled", check->settled);
    report_number(report, "windows", check->observed.total.windows);
    report_number(report, "events", check->observed.total.events);
    cut_describe(report, &check->subject.scenario);
    describe_scenario(report, &check->subject.scenario);
    describe_basis(report, check);
    return STATUS_OK;
}

Status check_draw(Report *report, const Check *check)
{
    const Scenario *scenario = &check->subject.scenario;
    const Prediction *prediction = &check->prediction[check->model];
    TRY(plot_agreement(report, "Events per window at each LP", &scenario->network.names,
                       prediction->figures.lp_events, check->observed.figures.lp_events,
                       scenario->lps));
    TRY(plot_spread(report, &check->observed, prediction->figures.per_window));
    TRY(plot_loads(report, scenario, &check->observed.figures));
    return plot_approach(report, scenario, prediction);
}
