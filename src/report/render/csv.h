/* A report as CSV. */
#ifndef REPORT_RENDER_CSV_H
#define REPORT_RENDER_CSV_H

#include "report/report.h"

#include <stdio.h>

/* The caller checks the file for errors. */
void render_csv(FILE *file, const Report *report);

#endif
