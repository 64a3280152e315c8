/* A plot as inline SVG. Colours are variables of the page's style sheet. */
#ifndef REPORT_SVG_H
#define REPORT_SVG_H

#include "report/report.h"

void svg_write(FILE *file, const Plot *plot);
NumberText svg_colour(const Plot *plot, int series);

#endif
