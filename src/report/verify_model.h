/* Words for a plan that was tried in the user's simulator. The report borrows from the result. */
#ifndef REPORT_VERIFY_MODEL_H
#define REPORT_VERIFY_MODEL_H

#include "report/report.h"
#include "study/verify_model.h"

Status verify_model_describe(Report *report, const VerifyModelResult *result);

#endif
