/* A trace whose numbered LPs have been through pandas, R or a spreadsheet. */
#ifndef TRACE_READ_SPELLING_H
#define TRACE_READ_SPELLING_H

#include "trace/read/reader.h"

/* Where every LP is a whole number, makes one LP of its spellings. Then "-1.0" is no LP, and nor is
 * a source "NA". Where some are words, refuses a source "3.0" beside a target "3". */
Status spelling_settle(TraceReader *reader, const char *place, Diag *diag);

#endif
