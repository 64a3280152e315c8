/* The command to type after a sweep. */
#ifndef CLI_NEXT_H
#define CLI_NEXT_H

#include "cli/reply.h"
#include "study/scale.h"

/* Sets the report's `next`, if a step follows from the advice. */
void next_after_scale(const Request *request, const ScaleResult *result, Report *report);

#endif
