/* The phases of a trace, and what each loses under the advised plan. */
#ifndef REPORT_PARTS_PHASES_H
#define REPORT_PARTS_PHASES_H

#include "plan/phase_losses.h"
#include "report/report.h"

/* It says nothing if the load is steady. */
Status phases_describe(Report *report, const Recording *recording, const PhaseLosses *losses);

#endif
