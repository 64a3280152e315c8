/* A report as JSON. */
#ifndef REPORT_RENDER_JSON_H
#define REPORT_RENDER_JSON_H

#include "report/report.h"

#include <stdio.h>

/* The caller checks the file for errors. */
void render_json(FILE *file, const Report *report);

#endif
