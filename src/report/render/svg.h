/* A plot as inline SVG. Colours are variables of the page's style sheet. */
#ifndef REPORT_RENDER_SVG_H
#define REPORT_RENDER_SVG_H

#include "report/report.h"

void svg_write(FILE *file, const Plot *plot);
NumberText svg_colour(const Plot *plot, int series);

/* For a legend, as markup. */
const char *svg_symbol(Mark mark);

/* The labels of one picture so far. Set `right`, its width. */
typedef struct {
    double right;
    double box[24][3]; /* left, right and baseline */
    size_t count;
} Labels;

/* Centres text on x, as far as the edges allow, unless it would cover an earlier label. */
void svg_write_label(FILE *file, Labels *labels, double x, double y, const char *text);

#endif
