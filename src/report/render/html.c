/* One page with no scripts and nothing to fetch: the answer, then the plots, then the tables.
 * Radio buttons and the style sheet show one choice at a time. */
#include "report/render/renderers.h"

#include "report/render/svg.h"
#include "report/render/value.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 1000 };

static const char style[] =
    ":root{--ink:#1c2430;--soft:#5b6675;--rule:#dde2e9;--paper:#fff;--tint:#f4f6f9;"
    "--c0:#0072b2;--c1:#d55e00;--c2:#009e73;--c3:#cc79a7;--c4:#b8860b;--c5:#56b4e9;--c6:#7f5fc4;--"
    "c7:#8a6d4b}\n"
    "@media screen and "
    "(prefers-color-scheme:dark){:root{--ink:#e6eaf0;--soft:#9aa6b5;--rule:#333c49;--paper:#"
    "151a21;--tint:#1e252f;--c0:#4aa8e0;--c5:#3f63c8}}\n"
    "body{font:15px/1.5 "
    "system-ui,sans-serif;color:var(--ink);background:var(--paper);max-width:1120px;margin:0 "
    "auto;padding:24px;overflow-wrap:anywhere}\n"
    "header p,dt,dd span,figcaption p,th{color:var(--soft)}header p,figcaption p{margin:0}\n"
    "h1{font-size:24px;line-height:1.3;margin:4px 0 18px}h2{font-size:16px;margin:22px 0 4px}\n"
    "dl{display:grid;grid-template-columns:minmax(7em,13em) 1fr;gap:2px 16px;margin:12px "
    "0}dd{margin:0}dd b{margin-right:8px}\n"
    ".warning{background:var(--tint);border-left:4px solid var(--c1);padding:6px 12px;margin:8px "
    "0}\n"
    ".plots{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(440px,100%),1fr));gap:0 "
    "32px}\n"
    "figure{margin:0;max-width:720px}figcaption p{font-size:13px}svg{width:100%;height:auto}svg "
    "text{font-size:12px;fill:var(--soft)}\n"
    ".legend{font-size:13px}.legend span{margin-right:14px;display:inline-block}\n"
    ".scroll{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:3px 12px;border-bottom:1px solid "
    "var(--rule);text-align:right;overflow-wrap:normal}th{font-weight:500}.t{text-align:left}\n"
    "figure>svg{margin-top:8px}.link{stroke:var(--soft);opacity:.6}.cut{stroke:var(--soft);stroke-"
    "dasharray:3 3;opacity:.6}\n"
    ".binding{stroke:var(--ink);stroke-width:4}.slice{fill:var(--c0)}\n"
    ".reach{stroke:transparent;stroke-width:9}.reach:hover{stroke:var(--c1);opacity:.5}\n"
    ".lp{stroke:var(--paper)}.lp:hover{stroke:var(--ink);stroke-width:2}\n"
    ".modelled{fill:var(--paper);stroke:currentColor;stroke-width:1.5}\n"
    ".measured,.estimated{fill:var(--ink);stroke:var(--ink);stroke-width:1.5}.estimated{fill:var(--"
    "paper)}\n"
    ".view{display:none}.choose{color:var(--soft);margin-right:8px}input{position:absolute;opacity:"
    "0}\n"
    "label{display:inline-block;margin:2px 0;padding:4px 14px;border:1px solid "
    "var(--soft);border-radius:6px;cursor:pointer}\n"
    ":checked+label{background:var(--ink);color:var(--paper)}:focus-visible+label{outline:2px "
    "solid var(--c0);outline-offset:2px}\n"
    ".launch pre{margin:10px 0 0;user-select:all}.launch p{margin:6px 0 0}\n"
    ".idle{fill:var(--rule)}.phase{fill:var(--tint);stroke:var(--soft);stroke-width:.5}\n"
    ".ring{fill:none;stroke:var(--ink);stroke-width:2.5;pointer-events:all}\n"
    "svg "
    ".name{font-size:13px;fill:var(--ink);text-anchor:middle;stroke:var(--paper);stroke-width:4px;"
    "paint-order:"
    "stroke;pointer-events:none}\n"
    "svg .inside{fill:#fff;font-size:10px;text-anchor:middle;pointer-events:none}\n"
    "svg .aslant{text-anchor:end;font-size:11px}\n"
    "pre{background:var(--tint);padding:8px 12px;white-space:pre-wrap}\n"
    "header .verdict{display:inline-block;margin:8px 0;padding:2px "
    "14px;font-size:18px;font-weight:700;color:var(--ink);border:3px dashed var(--soft)}\n"
    "header .agrees{border:3px solid var(--c2);border-radius:20px}\n"
    "header .disagrees{background:var(--ink);color:var(--paper);border:3px solid var(--c1)}\n"
    "@media(max-width:520px){body{padding:12px}h1{font-size:19px}dl{display:block}dt{margin-top:"
    "6px}svg text{font-size:15px}th,td{padding:3px 6px}}\n"
    "@media "
    "print{*{print-color-adjust:exact}body{font-size:11px;padding:0}figure,tr{break-inside:avoid}."
    "plots{grid-template-columns:1fr 1fr}.scroll{overflow:visible}}\n";

static void write_element(FILE *file, const char *open, const char *text, const char *close)
{
    fputs(open, file);
    value_write_markup(file, text);
    fputs(close, file);
}

static void write_lines(FILE *file, const Report *report)
{
    bool listing = false;
    for (const Line *line = report->line; line < report->line + report->lines; line++) {
        if (listing != (line->label != NULL))
            fputs(listing ? "</dl>\n" : "<dl>\n", file);
        listing = line->label;
        if (!line->label)
            continue;
        write_element(file, "<dt>", line->label, "</dt><dd>");
        write_element(file, line->note ? "<b>" : "", line->text, line->note ? "</b> " : "</dd>\n");
        if (line->note)
            write_element(file, "<span>", line->note, "</span></dd>\n");
    }
    fputs(listing ? "</dl>\n" : "", file);
}

/* Row 0 is the headings. */
static void write_row(FILE *file, const Sheet *sheet, size_t row)
{
    fputs("<tr>", file);
    for (size_t column = 0; column < sheet_columns(sheet); column++) {
        if (!sheet->column[column].heading)
            continue;
        char shown[SHOWN_SIZE];
        if (row)
            value_show(sheet_cell(sheet, true, row - 1, column), shown);
        fprintf(file, "<%s%s>", row ? "td" : "th",
                sheet->column[column].form >= AS_TEXT ? " class=\"t\"" : "");
        write_element(file, "", row ? shown : sheet->column[column].heading,
                      row ? "</td>" : "</th>");
    }
    fputs("</tr>\n", file);
}

static void write_sheet(FILE *file, const Sheet *sheet)
{
    size_t rows = sheet_rows(sheet, true);
    write_element(file, "<h2>", sheet->title, "</h2>\n<div class=\"scroll\"><table>\n");
    for (size_t row = 0; row <= rows && row <= MOST_ROWS; row++)
        write_row(file, sheet, row);
    fputs("</table></div>\n", file);
    if (rows > MOST_ROWS)
        fprintf(file, "<p>These are the first %d of %zu rows; --csv gives all.</p>\n", MOST_ROWS,
                rows);
}

static void write_figure(FILE *file, const Plot *plot)
{
    if (plot->choice)
        fprintf(file, "<div class=\"view v%zu\">", plot->choice);
    write_element(file, "<figure><figcaption><h2>", plot->title, "</h2>");
    write_element(file, "<p>", plot->caption, "</p></figcaption>\n");
    if (plot->draw)
        plot->draw(file, plot->subject);
    else
        svg_write(file, plot);
    fputs("<div class=\"legend\">", file);
    for (int s = 0; s < MOST_SERIES && plot->series[s].name && plot->series[1].name; s++) {
        fprintf(file, "<span><b style=\"color:%s\">%s</b> ", svg_colour(plot, s).text,
                svg_symbol(plot->series[s].mark));
        write_element(file, "", plot->series[s].name, "</span>");
    }
    fputs(plot->choice ? "</div></figure></div>\n" : "</div></figure>\n", file);
}

static void write_choices(FILE *file, const Report *report)
{
    if (!report->choices)
        return;
    fputs("<span class=\"choose\">Processors</span>\n", file);
    for (size_t i = 1; i <= report->choices; i++) {
        const Choice *choice = &report->choice[i - 1];
        fprintf(file, "<input type=\"radio\" name=\"count\" id=\"v%zu\"%s><label for=\"v%zu\">", i,
                i - 1 == report->chosen ? " checked" : "", i);
        write_element(file, "", choice->label,
                      choice->advised ? " &#9733;</label>\n" : "</label>\n");
    }
    fputs("<div class=\"launch\">\n", file);
    for (size_t i = 1; i <= report->choices; i++) {
        fprintf(file, "<div class=\"view v%zu\">", i);
        const Choice *choice = &report->choice[i - 1];
        if (!choice->advised) /* so that its command is not taken for the advice */
            write_element(file, "<p>", choice->words, "</p>");
        if (choice->command)
            write_element(file, "<pre>", choice->command, "</pre>");
        if (choice->advised)
            write_element(file, "<p>", choice->words, "</p>");
        fputs("</div>\n", file);
    }
    fputs("</div>\n", file);
}

/* By its sign, its words and its shape. A trace's replay stands whatever its fit, so it gets none.
 */
static void write_verdict(FILE *file, const Report *report)
{
    const char *verdict = report_find(report, NULL, "verdict").text;
    double agrees = report_find(report, NULL, "agrees").number;
    if (isnan(agrees) || !isnan(report_find(report, NULL, "bursty").number))
        return;
    fputs(agrees != 0 ? "<p class=\"verdict agrees\">&#10003; Agrees</p>\n"
          : verdict && strcmp(verdict, "undecided") == 0
              ? "<p class=\"verdict\">? No verdict</p>\n"
              : "<p class=\"verdict disagrees\">&#10007; Disagrees</p>\n",
          file);
}

void render_html(FILE *file, const Report *report)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
          "'unsafe-inline'\">\n",
          file);
    write_element(file, "<title>", report->title, "</title>\n");
    fprintf(file, "<style>\n%s", style);
    for (size_t i = 1; i <= report->choices; i++)
        fprintf(file, "#v%zu:checked~* .v%zu{display:block}\n", i, i);
    fputs("</style></head>\n<body>\n", file);
    write_element(file, "<header><p>", report->title, "</p>\n");
    write_verdict(file, report);
    write_element(file, "<h1>", report->headline, "</h1></header>\n");
    write_choices(file, report);
    for (size_t i = 0; i < report->diag->warning_count; i++)
        write_element(file, "<p class=\"warning\">Warning: ", report->diag->warnings[i], "</p>\n");
    fputs("<div class=\"plots\">\n", file);
    for (size_t i = 0; i < report->plots; i++)
        write_figure(file, report->plot[i]);
    fputs("</div>\n", file);
    write_lines(file, report);
    if (report->next && report->next != report->choice[report->chosen].command)
        write_element(file, "<h2>Next</h2><pre>", report->next, "</pre>\n");
    for (size_t i = 0; i < report->sheets; i++)
        if (report->sheet[i]->title)
            write_sheet(file, report->sheet[i]);
    fputs("</body></html>\n", file);
}
