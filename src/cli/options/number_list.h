/* Options that take lists and ranges of numbers. */
#ifndef CLI_OPTIONS_NUMBER_LIST_H
#define CLI_OPTIONS_NUMBER_LIST_H

#include "base/times.h"
#include "base/words.h"

typedef struct {
    double low, high;
    bool whole;
    double factor;      /* between the values of a range that gives no step; 0 for steps of 0.1 */
    Timebase *timebase; /* if the numbers are times, which may have units; else NULL */
} NumberRule;

#define LOOKAHEAD_RULE ((NumberRule){.low = 1e-100, .high = 1e100, .factor = 10})
#define LAMBDA_RULE ((NumberRule){.low = -100, .high = 100})
#define LPS_RULE ((NumberRule){.low = 2, .high = 1e15, .whole = true, .factor = 10})
#define PROCESSORS_RULE ((NumberRule){.low = 1, .high = 1e8, .whole = true, .factor = 2})

/* Parses "1,2,5", "2:3:0.25" or "1e3:1e6:x10". An option that was not given has no numbers. */
Status number_list_parse(Pool *pool, const Setting *setting, NumberRule rule, Diag *diag,
                         Numbers *numbers);

/* The same where only one number makes sense. *value is kept if the option was not given. */
Status number_list_single(const Setting *setting, NumberRule rule, Diag *diag, double *value);

#endif
