/* The command to type next. */
#ifndef CLI_NEXT_H
#define CLI_NEXT_H

#include "cli/reply.h"
#include "study/scale.h"

/* Sets the report's `next`, if a step follows from the advice. */
void next_after_scale(const Request *request, const ScaleResult *result, Report *report);

/* Sets it to the launch of the request's model: under the plan that its options ask for, or tune's.
 */
void next_launch(const Request *request, bool same_options, Report *report);

/* Sets the command of the page's choice for each view. Call it once `next` is set. */
void next_for_views(const Request *request, const ScaleResult *result, Report *report);

#endif
