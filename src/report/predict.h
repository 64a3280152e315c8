/* Words, tables and plots for a prediction. The report borrows from the result. */
#ifndef REPORT_PREDICT_H
#define REPORT_PREDICT_H

#include "report/report.h"
#include "study/predict.h"

Status predict_describe(Report *report, const PredictResult *result, uint64_t top);
Status predict_draw(Report *report, const PredictResult *result);

#endif
