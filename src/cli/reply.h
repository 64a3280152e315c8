/* What a command answers with: a report and an exit status. */
#ifndef CLI_REPLY_H
#define CLI_REPLY_H

#include "cli/console.h"
#include "cli/request.h"
#include "report/report.h"
#include "study/parts/finding.h"

typedef enum {
    EXIT_DONE,
    EXIT_DISAGREES,
    EXIT_BAD_INPUT,
    EXIT_NOT_CONVERGED,
    EXIT_SYSTEM
} ExitStatus;

/* The pool holds the result that the report borrows from. */
typedef struct {
    Pool *pool;
    Diag *diag;
    Console *console;
    Report report; /* without a headline, there is nothing to print */
    ExitStatus exit_status;
    unsigned unmet; /* the Needs that the result shows to be missing */
} Reply;

ExitStatus reply_status_of_failure(Status status);
ExitStatus reply_status_of(Finding finding);

/* Writes the report wherever the options ask for it. */
Status reply_write(const Reply *reply, const Request *request);

#endif
