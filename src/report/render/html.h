/* A report as a page. */
#ifndef REPORT_RENDER_HTML_H
#define REPORT_RENDER_HTML_H

#include "report/report.h"

#include <stdio.h>

/* The caller checks the file for errors. */
void render_html(FILE *file, const Report *report);

#endif
