/* Captions for a plan's pictures, and their shapes as SVG. */
#include "report/parts/pictures.h"

#include "report/parts/describe.h"
#include "report/render/svg.h"
#include "report/render/value.h"

#include <string.h>

enum {
    WIDTH = 540,
    MAP_HEIGHT = 400,
    MARGIN = 34,
    NAMED = 10,
    ROW = 22,
    ROW_LEFT = 44,
    ROW_WIDTH = 486
};

static const char *const spent_names[SPENT_KINDS] = {"work", "messages", "barriers", "waiting"};
static const char *const spent_fills[SPENT_KINDS] = {"var(--c0)", "var(--c1)", "var(--ink)",
                                                     "var(--rule)"};

static void locate(const QuotientNode *node, double *x, double *y)
{
    *x = MARGIN + node->place[0] * (WIDTH - 2 * MARGIN);
    *y = MARGIN + node->place[1] * (MAP_HEIGHT - 2 * MARGIN);
}

static double radius_of(const Quotient *quotient, const QuotientNode *node)
{
    return clamp(sqrt(node->share * lesser(quotient->nodes, 40) / 40) * 62, 2.5, 20);
}

static void write_name(FILE *file, const Scenario *scenario, const QuotientNode *node)
{
    value_write_markup(file, scenario_name(scenario, node->lp));
    if (node->lps > 1)
        fprintf(file, " (with %u more)", node->lps - 1);
}

/* A line is too thin to point at, so an unseen wide one lies on it. */
static void write_tie(FILE *file, const Scenario *scenario, const Quotient *quotient,
                      const QuotientEdge *edge)
{
    const QuotientNode *from = &quotient->node[edge->from];
    const QuotientNode *to = &quotient->node[edge->to];
    char path[48];
    double end[4];
    locate(from, &end[0], &end[1]);
    locate(to, &end[2], &end[3]);
    snprintf(path, sizeof path, "M%.0f %.0fL%.0f %.0f", end[0], end[1], end[2], end[3]);
    fprintf(file, "<path class=\"%s\" d=\"%s\"/><path class=\"reach\" d=\"%s\"><title>",
            edge->binding ? "binding"
            : edge->cut   ? "cut"
                          : "link",
            path, path);
    write_name(file, scenario, from);
    fputs(" &#8596; ", file);
    write_name(file, scenario, to);
    fprintf(file, ": %s of the traffic", value_share(edge->share).text);
    if (isfinite(edge->delay))
        fprintf(file, ", delay %s", times_show(&scenario->timebase, edge->delay, 4).text);
    fputs("</title></path>\n", file);
}

static void write_blob(FILE *file, const Scenario *scenario, const Quotient *quotient,
                       const QuotientNode *node)
{
    double radius = radius_of(quotient, node);
    double x;
    double y;
    locate(node, &x, &y);
    fprintf(file, "<circle class=\"lp\" cx=\"%.0f\" cy=\"%.0f\" r=\"%.1f\" fill=\"", x, y, radius);
    if (quotient->processors <= MOST_SERIES)
        fprintf(file, "var(--c%u)\"><title>", node->processor);
    else /* by the golden angle, which keeps neighbours apart */
        fprintf(file, "hsl(%.0f 55%% 45%%)\"><title>", fmod(137.508 * node->processor, 360));
    write_name(file, scenario, node);
    fprintf(file, ": on P%u, %s of the work", node->processor, value_share(node->share).text);
    if (isfinite(node->delay))
        fprintf(file, ", least delay %s", times_show(&scenario->timebase, node->delay, 4).text);
    fputs("</title></circle>\n", file);
    if (radius >= (node->processor < 10 ? 7.5 : node->processor < 100 ? 10.5 : 13.5))
        fprintf(file, "<text class=\"inside\" x=\"%.0f\" y=\"%.0f\">P%u</text>\n", x, y + 3.5,
                node->processor);
}

/* A name such as 7 or P7 would pass for a processor's. */
static void write_label(FILE *file, Labels *labels, double x, double y, const char *name)
{
    const char *digits = name + (*name == 'P' || *name == 'p');
    char marked[32];
    snprintf(marked, sizeof marked, "LP %.24s", name);
    bool numeric = !digits[strspn(digits, "0123456789")] && strlen(name) <= 24;
    svg_write_label(file, labels, x, y, numeric ? marked : name);
}

/* The ends of the link that sets the lookahead first, and then the busiest. */
static void write_names(FILE *file, const View *view, Labels *labels)
{
    const Quotient *quotient = &view->quotient;
    const QuotientEdge *last = &quotient->edge[quotient->edges ? quotient->edges - 1 : 0];
    double rank[QUOTIENT_NODES] = {0};
    for (uint32_t i = 0; i < quotient->nodes; i++)
        rank[i] = quotient->node[i].share + (last->binding && (last->from == i || last->to == i));
    for (uint32_t named = 0; named < NAMED && named < quotient->nodes; named++) {
        const QuotientNode *node = &quotient->node[number_argmax(rank, quotient->nodes)];
        double x;
        double y;
        rank[node - quotient->node] = -1;
        locate(node, &x, &y);
        write_label(file, labels, x, y - radius_of(quotient, node) - 3,
                    scenario_name(view->scenario, node->lp));
    }
}

static void draw_map(FILE *file, const void *subject)
{
    const View *view = subject;
    const Quotient *quotient = &view->quotient;
    const QuotientEdge *last = &quotient->edge[quotient->edges ? quotient->edges - 1 : 0];
    Labels labels = {.right = WIDTH};
    fprintf(file, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"The partition\"><g>\n",
            WIDTH, MAP_HEIGHT);
    for (uint32_t i = 0; i < quotient->edges; i++)
        write_tie(file, view->scenario, quotient, &quotient->edge[i]);
    for (const QuotientNode *node = quotient->node; node < quotient->node + quotient->nodes; node++)
        write_blob(file, view->scenario, quotient, node);
    if (last->binding) {
        char text[80];
        double end[4];
        locate(&quotient->node[last->from], &end[0], &end[1]);
        locate(&quotient->node[last->to], &end[2], &end[3]);
        snprintf(text, sizeof text, "lookahead %s",
                 times_show(&view->scenario->timebase, view->row.outlook.lookahead, 4).text);
        /* Beside the link, on its lower side, since names go above their discs. */
        double slope = atan((end[3] - end[1]) / (end[2] - end[0] + 1e-9));
        svg_write_label(file, &labels, (end[0] + end[2]) / 2 - 66 * sin(slope),
                        (end[1] + end[3]) / 2 + 4 + 20 * cos(slope), text);
    }
    write_names(file, view, &labels);
    fputs("</g></svg>\n<div class=\"legend\">", file);
    for (uint32_t i = 0; quotient->processors <= MOST_SERIES && i < quotient->processors; i++)
        fprintf(file, "<span><b style=\"color:var(--c%u)\">&#9679;</b> P%u</span>", i, i);
    fputs("<span>&#9472; inside a processor</span><span>- - cut</span>", file);
    fputs(last->binding ? "<span><b>&#9473;&#9473;</b> sets the lookahead</span></div>\n"
                        : "</div>\n",
          file);
}

static void open_rows(FILE *file, const Breakdown *sheet)
{
    uint32_t bottom = ROW * sheet->rows + 16;
    fprintf(file, "<svg viewBox=\"0 0 %d %u\" role=\"img\" aria-label=\"Time by processor\">\n",
            WIDTH, bottom + 8);
    fprintf(file,
            "<text x=\"%d\" y=\"%u\">0%%</text><text x=\"%d\" y=\"%u\" "
            "text-anchor=\"middle\">share of the wall time</text>"
            "<text x=\"%d\" y=\"%u\" text-anchor=\"end\">100%%</text>\n",
            ROW_LEFT, bottom, ROW_LEFT + ROW_WIDTH / 2, bottom, ROW_LEFT + ROW_WIDTH, bottom);
    for (uint32_t i = 0; i < sheet->rows; i++)
        fprintf(file, "<text x=\"%d\" y=\"%u\" text-anchor=\"end\">P%u</text>\n", ROW_LEFT - 6,
                ROW * i + 14, sheet->row[i].processor);
}

static void draw_shares(FILE *file, const void *subject)
{
    const Breakdown *sheet = subject;
    open_rows(file, sheet);
    for (uint32_t i = 0; i < sheet->rows; i++) {
        const double *share = sheet->row[i].share;
        for (Spent kind = 0; kind < SPENT_KINDS; kind++)
            fprintf(file,
                    "<rect x=\"%.1f\" y=\"%u\" width=\"%.1f\" height=\"%d\" "
                    "fill=\"%s\"><title>processor %u: %s %s</title></rect>\n",
                    ROW_LEFT + ROW_WIDTH * number_sum(share, kind), ROW * i,
                    ROW_WIDTH * share[kind], ROW - 3, spent_fills[kind], sheet->row[i].processor,
                    value_share(share[kind]).text, spent_names[kind]);
    }
    fputs("</svg>\n<div class=\"legend\">", file);
    for (Spent kind = 0; kind < SPENT_KINDS; kind++)
        fprintf(file, "<span><b style=\"color:%s\">&#9632;</b> %s</span>", spent_fills[kind],
                spent_names[kind]);
    fputs("(from the left)</div>\n", file);
}

static const char *map_caption(Report *report, const View *view)
{
    const Quotient *quotient = &view->quotient;
    const ScaleRow *plan = &view->row;
    const Link *link = plan->outlook.binding;
    const char *key =
        quotient->nodes == view->scenario->lps
            ? "Each disc is an LP"
            : report_format(report, "The %s LPs are drawn as %u groups, each named by its busiest",
                            number_grouped(view->scenario->lps).text, quotient->nodes);
    return report_format(
        report,
        "%s, sized by its load, and coloured by its %s (P0, P1 and so on).%s %s of the "
        "events cross a cut.%s",
        key, plan->protocol->pooled ? "group" : "processor",
        quotient->whole ? "" : " The quietest links may be left out.",
        value_share(plan->outlook.remote_fraction).text,
        link ? report_format(report, " The link between %s and %s sets the lookahead.",
                             describe_lp(report, view->scenario, link->source),
                             describe_lp(report, view->scenario, link->target))
             : "");
}

void pictures_draw_map(Report *report, const View *view, size_t choice)
{
    report_plot(report,
                &(Plot){.title = report_format(
                            report, "%s %s %s",
                            view->advised ? "The recommended partition:" : "The partition for",
                            number_grouped(view->quotient.processors).text,
                            view->row.protocol->pooled ? "groups" : "processors"),
                        .caption = map_caption(report, view),
                        .draw = draw_map,
                        .subject = view,
                        .choice = choice});
}

void pictures_draw_shares(Report *report, const View *view, size_t choice)
{
    const Breakdown *sheet = view->breakdown;
    report_plot(
        report,
        &(Plot){.title = "Where each processor's time goes",
                .caption = report_format(
                    report, "On average %s is work, %s messages, %s barriers and %s waiting%s.%s",
                    value_share(sheet->mean[SPENT_WORK]).text,
                    value_share(sheet->mean[SPENT_MESSAGES]).text,
                    value_share(sheet->mean[SPENT_BARRIERS]).text,
                    value_share(sheet->mean[SPENT_WAITING]).text,
                    view->row.protocol->model ? ", with the protocol's own costs" : "",
                    sheet->rows < view->quotient.processors
                        ? " These rows are a spread from the busiest to the idlest."
                        : ""),
                .draw = draw_shares,
                .subject = sheet,
                .choice = choice});
}
