/* Fields and lines for scenarios, figures and limits. */
#include "report/parts/describe.h"

#include "base/sort.h"
#include "pdf/family.h"
#include "report/parts/loads.h"
#include "report/render/value.h"

#include <string.h>

enum { USUAL_ROWS = 10 };

const char *describe_model(Model model)
{
    return model == MODEL_BONNET ? "bonnet" : "refined";
}

const char *describe_lp(Report *report, const Scenario *scenario, uint32_t lp)
{
    const char *name = scenario_name(scenario, lp);
    return report_format(report, "%s%.200s", words_start(name, "lp") ? "" : "LP ", name);
}

const char *describe_size(Report *report, const Scenario *scenario)
{
    uint32_t processors = scenario->mapping.processors;
    return report_format(report, "%s LP%s%s", number_grouped(scenario->lps).text,
                         plural(scenario->lps),
                         scenario->mapping.processor
                             ? report_format(report, " on %s processor%s",
                                             number_grouped(processors).text, plural(processors))
                             : "");
}

const char *describe_time(Report *report, const Scenario *scenario, double time)
{
    return report_format(report, "%s", times_show(&scenario->timebase, time, 6).text);
}

static const char *describe_pdfs(Report *report, const Scenario *scenario)
{
    const Pdf *pdf = &scenario->pdfs[scenario->pdf_of[0]];
    for (uint32_t lp = 1; lp < scenario->lps; lp++)
        if (scenario->pdf_of[lp] != scenario->pdf_of[0])
            return "each LP's own PDF";
    const PdfFamily *family = &pdf_families[pdf->kind];
    if (pdf->kind == PDF_EMPIRICAL)
        return report_format(report, "an empirical PDF of mean %s",
                             times_show(&scenario->timebase, pdf->mean, 4).text);
    if (scenario->timebase.unit || scenario->delay)
        return report_format(report, "%s increment of mean %s",
                             pdf->kind == PDF_EXP ? "an exponential"
                                                  : report_format(report, "a %s", family->name),
                             times_show(&scenario->timebase, pdf->mean, 4).text);
    return report_format(report, "%s:%g%s", family->name, pdf->a,
                         family->parameters == 2 ? report_format(report, ":%g", pdf->b) : "");
}

static void describe_processors(Report *report, const Mapping *mapping)
{
    report_line(report, "Processors", NULL, "%s%s, partition %s",
                number_grouped(mapping->processors).text,
                mapping_offered(mapping) > mapping->processors
                    ? report_format(report, " (of %s offered; more would not be faster)",
                                    number_grouped(mapping->offered).text)
                    : "",
                mapping->name);
}

static void describe_graph(Report *report, const Scenario *scenario, const char *label,
                           double population)
{
    const Mapping *mapping = &scenario->mapping;
    report_number(report, "lps", scenario->lps);
    report_number(report, "edges", (double)scenario->edges);
    report_flag(report, "directed", scenario->network.directed);
    report_text(report, "read_as", scenario->network.reading);
    report_number(report, "lookahead", scenario->uncut ? NAN : scenario->lookahead);
    report_text(report, "time_unit", times_unit_name(scenario->timebase.unit));
    report_number(report, "population", population);
    report_number(report, "processors", mapping_offered(mapping));
    report_number(report, "processors_used", mapping->processors);
    report_text(report, "partition", mapping->processor ? mapping->name : NULL);
    report_break(report);
    report_line(report, label, NULL, "%s: %s LP%s, %s edge%s%s", scenario->source,
                number_grouped(scenario->lps).text, plural(scenario->lps),
                number_grouped(scenario->edges).text, plural(scenario->edges),
                scenario->network.directed ? "" : " (counting each direction)");
    report_line(report, "Read as", NULL, "%s", scenario->network.reading);
}

void describe_traced(Report *report, const Scenario *scenario, double population)
{
    describe_graph(report, scenario, "Trace", population);
    if (scenario->mapping.processor)
        describe_processors(report, &scenario->mapping);
}

void describe_scenario(Report *report, const Scenario *scenario)
{
    const Mapping *mapping = &scenario->mapping;
    describe_graph(report, scenario, "Graph", (double)scenario->population);
    loads_describe_profile(report, scenario);
    report_line(report, "Simulation", NULL, "%s event%s; each schedules the next after %s, plus %s",
                number_grouped(scenario->population).text, plural(scenario->population),
                scenario->network.links.timed
                    ? "its link's delay"
                    : report_format(report, "the lookahead, %s",
                                    describe_time(report, scenario, scenario->lookahead)),
                describe_pdfs(report, scenario));
    if (mapping->processor)
        describe_processors(report, mapping);
}

void describe_figures(Report *report, const Scenario *scenario, const Figures *figures)
{
    describe_figure_fields(report, scenario, figures);
    describe_figure_lines(report, scenario, figures);
}

void describe_figure_fields(Report *report, const Scenario *scenario, const Figures *figures)
{
    const char *bottleneck = scenario_name(scenario, figures->bottleneck);
    report_number(report, "parallelism_per_window", figures->per_window);
    report_number(report, "parallelism_mean_load", figures->mean_load);
    report_number(report, "events_per_window", figures->events);
    report_text(report, "bottleneck", bottleneck);
    report_number(report, "bottleneck_share", figures->bottleneck_share);
}

void describe_figure_lines(Report *report, const Scenario *scenario, const Figures *figures)
{
    if (!isnan(figures->per_window))
        report_line(
            report, "Per-window parallelism",
            "the speed-up with free barriers, when each window waits for its own busiest processor",
            "%s", value_figure(figures->per_window, 4).text);
    report_line(report, "Mean-load parallelism",
                "an upper bound: all work over that of the processor that is busiest on average",
                "%s", value_figure(figures->mean_load, 6).text);
    if (!isnan(figures->events))
        report_line(report, "Events per window", "executed between two barriers, on average", "%s",
                    value_figure(figures->events, 5).text);
    bool level = figures->bottleneck_share * scenario->lps < 1 + 1e-9 && scenario->lps > 1;
    report_line(report, "Bottleneck", NULL, "%s%s, with %s of the work",
                level ? "none: every LP is like " : "",
                describe_lp(report, scenario, figures->bottleneck),
                value_share(figures->bottleneck_share).text);
}

Status describe_top(Report *report, const double *rank, uint64_t top, Sheet *sheet)
{
    uint32_t *order;
    sheet->top_only = top != TOP_USUAL;
    sheet->top_count =
        (size_t)lesser(sheet->top_only ? (double)top : USUAL_ROWS, (double)sheet->rows);
    TRY(sort_largest(report->pool, rank, (uint32_t)sheet->rows, (uint32_t)sheet->top_count,
                     &order));
    sheet->top = order;
    if (!sheet->top_count)
        sheet->title = NULL;
    return STATUS_OK;
}

void describe_critical_path(Report *report, double work, double length)
{
    report_number(report, "critical_path", length);
    report_number(report, "parallelism_critical_path", work / length);
}

void describe_bound(Report *report, double path_parallelism, const Figures *figures)
{
    double bound = lesser(path_parallelism, figures->mean_load);
    report_number(report, "parallelism_any_protocol", bound);
    report_line(report, "Any protocol",
                "at most: the same work over its critical path, or over the busiest processor's if "
                "that is more",
                "%s", value_figure(bound, 6).text);
}

const char *describe_costs(Report *report, const Costs *costs)
{
    return report_format(report, "at %s an event, %s a message and %s a barrier round",
                         number_duration(costs->event).text, number_duration(costs->message).text,
                         number_duration(costs->window).text);
}

Status describe_lps(Report *report, const Scenario *scenario, const Figures *figures, uint64_t top,
                    const char *const *repeated)
{
    double *share;
    NEW(report->pool, share, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        share[lp] = figures->lp_events[lp] * scenario->grain[lp] / figures->work;
    bool windows = !isnan(figures->events);
    Sheet sheet = {"per_lp",
                   "Busiest LPs",
                   scenario->lps,
                   {{"lp", "LP", AS_NAME, &scenario->network.names, 0},
                    ARRAY_COLUMN(windows ? "events_per_window" : "events",
                                 windows ? "events per window" : "events",
                                 windows ? AS_REAL : AS_COUNT, figures->lp_events),
                    ARRAY_COLUMN("share", "share of the work", AS_SHARE, share)},
                   .with_fields = repeated};
    TRY(describe_top(report, share, top, &sheet));
    report_sheet(report, &sheet);
    return STATUS_OK;
}

/* The limits that read the same for every model. */
static const char *words_of_limit(Limit limit)
{
    switch (limit) {
    case LIMIT_NULL_MESSAGES:
        return "null messages: each channel needs about one in each lookahead. A longer lookahead, "
               "fewer links or costlier events would help.";
    case LIMIT_ROLLBACKS:
        return "rollbacks. A lower or adaptive --optimism, or a partition that cuts less traffic, "
               "would help.";
    case LIMIT_STATE_SAVING:
        return "saving state, which every event pays for (--state-cost). Smaller states, or "
               "costlier events, would help.";
    case LIMIT_SHARED_WORK:
        return "events that belong to no LP, which every rank repeats. Schedule them on their "
               "node: in ns-3, with Simulator::ScheduleWithContext.";
    default:
        return "nothing but the number of processors";
    }
}

void describe_limit(Report *report, const Scenario *scenario, const Outlook *outlook)
{
    const Figures *figures = &outlook->figures;
    Limit limit = outlook->limit;
    const char *name = scenario->mapping.name;
    bool planned = name && (words_start(name, "best") || strcmp(name, "groups") == 0);

    if (limit == LIMIT_HOT_LP)
        report_line(report, "Limited by", NULL,
                    "one hot LP. %s does %s of the work, so no partition or lookahead passes "
                    "%s. Split it, or make its events cheaper.",
                    describe_lp(report, scenario, figures->bottleneck),
                    value_share(figures->bottleneck_share).text,
                    value_figure(1 / figures->bottleneck_share, 3).text);
    else if (limit == LIMIT_TIES)
        report_line(report, "Limited by", NULL,
                    "tied links. They join %s with others that do %s of the work in all, so no "
                    "partition passes %s. Give such links a delay; --L shows what one would give.",
                    describe_lp(report, scenario, outlook->tied_lp),
                    value_share(outlook->tied_share).text,
                    value_figure(1 / outlook->tied_share, 3).text);
    else if (limit == LIMIT_FEW_EVENTS && scenario->uncut)
        report_line(report, "Limited by", NULL,
                    "short links: any further cut leaves too few events in a window to pay for its "
                    "barrier. Longer delays, or costlier events, would help.");
    else if (limit == LIMIT_IMBALANCE)
        report_line(
            report, "Limited by", NULL, "imbalance: processor %u does %s of the work. %s",
            figures->busiest_processor, value_share(1 / figures->mean_load).text,
            planned ? "The LPs that must stay together do not divide more evenly."
                    : "Try --partition best, or a processor count that divides the load better.");
    else if (limit == LIMIT_FEW_EVENTS && scenario->binding)
        report_line(report, "Limited by", NULL,
                    "too few events per window (%s) to keep every processor busy. Longer delays on "
                    "the links that are cut, or more events, would help.",
                    value_figure(figures->events, 3).text);
    else if (limit == LIMIT_FEW_EVENTS)
        report_line(report, "Limited by", NULL,
                    "too few events per window (%s) to keep every processor busy. A longer "
                    "lookahead or more events would help.",
                    value_figure(figures->events, 3).text);
    else if (limit == LIMIT_COMMUNICATION)
        report_line(
            report, "Limited by", NULL,
            "communication: sending events costs more than any other loss. %s would help.",
            planned ? "Cheaper messages, or costlier events,"
                    : "A partition that cuts less traffic (--partition best), or costlier events,");
    else
        report_line(report, "Limited by", NULL, "%s", words_of_limit(limit));
}
