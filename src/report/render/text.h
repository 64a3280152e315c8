/* A report for a terminal. */
#ifndef REPORT_RENDER_TEXT_H
#define REPORT_RENDER_TEXT_H

#include "report/report.h"

#include <stdio.h>

/* The caller checks the file for errors. */
void render_text(FILE *file, const Report *report);

#endif
