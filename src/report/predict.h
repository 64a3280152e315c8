/* Words, tables and plots for a prediction. The report borrows from the result. */
#ifndef REPORT_PREDICT_H
#define REPORT_PREDICT_H

#include "report/report.h"
#include "study/predict.h"

Status forecast_describe(Report *report, const Forecast *forecast, uint64_t top);
Status forecast_draw(Report *report, const Forecast *forecast);

#endif
