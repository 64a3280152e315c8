/* A report for a terminal, as JSON, as CSV or as a page. The caller checks the file for errors. */
#ifndef REPORT_RENDER_RENDERERS_H
#define REPORT_RENDER_RENDERERS_H

#include "report/report.h"

#include <stdio.h>

void render_text(FILE *file, const Report *report);
void render_json(FILE *file, const Report *report);
void render_csv(FILE *file, const Report *report);
void render_html(FILE *file, const Report *report);

#endif
