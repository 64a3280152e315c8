/* The one table of options. It drives the command line, scenario keys and --help. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/number.h"
#include "plan/cost.h"
#include "predict/lvt.h"
#include "sim/run.h"

typedef enum {
    FOR_PREDICT = 1 << 0,
    FOR_HUBLEAF = 1 << 1,
    FOR_RUN = 1 << 2,
    FOR_VERIFY = 1 << 3,
    FOR_COMPARE = 1 << 4,
    FOR_BATCH = 1 << 5,
    FOR_GENERATE = 1 << 6,
    FOR_SCALE = 1 << 7,
    FOR_TRACE = 1 << 8,
    FOR_LVT = 1 << 9
} CommandBit;

typedef enum { STYLE_TEXT, STYLE_JSON, STYLE_CSV } Style;
typedef enum { DIRECTION_AUTO, DIRECTION_DIRECTED, DIRECTION_UNDIRECTED } Direction;

/* A number that was not given, and has no fixed default, is NAN; a count is 0. */
typedef struct {
    ScenarioSpec scenario;
    int direction; /* a Direction */
    Setting graph, generate, weight_column, lookahead, processors, partition, write_partition;

    PredictSpec predict;
    Setting states;
    Setting lambda, lps;
    double hub_fraction, min_degree;

    RunSpec plan;
    uint64_t processes;
    Setting log, trace;
    double within, precision; /* percent */
    uint64_t budget;
    bool verify;

    Costs costs;
    bool calibrate;
    Setting columns, write_scenario;
    LvtSpec lvt;

    int style; /* a Style */
    Setting html, output;
    uint64_t top;
    bool help, version;
} Options;

typedef enum {
    TAKES_NOTHING,  /* sets a bool */
    TAKES_SIDE,     /* sets an int to `low`; two options that share the int exclude each other */
    TAKES_CHOICE,   /* sets an int to `low` + the word's place in `value` */
    TAKES_REAL,     /* a double from `low` to `high` */
    TAKES_COUNT,    /* a uint64_t, likewise */
    TAKES_DURATION, /* a double, in seconds */
    TAKES_TEXT,     /* a Setting */
    TAKES_PATH      /* a Setting, whose text is resolved against a scenario's directory */
} Takes;

/* An entry with no name is a heading. */
typedef struct {
    const char *name, *alias;
    const char *value; /* as --help shows it */
    Takes takes;
    unsigned commands;
    size_t offset;
    double low, high;
    const char *help;
} Option;

extern const Option option_table[];
extern const size_t option_count;

Options options_default(void);

/* NULL if there is none. '_' may stand for '-'. */
const Option *option_find(const char *name);

/* The message for an unknown name, with the nearest known one. `dashes` is "--" or "". */
Status option_fail_unknown(const char *name, const char *dashes, Diag *diag);

/* Checks a value and stores it. An option that takes none gets "true" or "false". */
Status option_set(Pool *pool, const Option *option, Setting value, Diag *diag, Options *options);

typedef struct {
    double low, high;
    bool whole;
    double factor; /* between the values of a range that gives no step; 0 for steps of 0.1 */
} NumberRule;

/* Parses "1,2,5", "2:3:0.25" or "1e3:1e6:x10". An option that was not given has no numbers. */
Status option_numbers(Pool *pool, const Setting *setting, NumberRule rule, Diag *diag,
                      Numbers *numbers);

/* The same where only one number makes sense. *value is kept if the option was not given. */
Status option_number(const Setting *setting, NumberRule rule, Diag *diag, double *value);

#define LOOKAHEAD_RULE ((NumberRule){1e-100, 1e100, false, 10})
#define LAMBDA_RULE ((NumberRule){-100, 100, false, 0})
#define LPS_RULE ((NumberRule){2, 1e15, true, 10})
#define PROCESSORS_RULE ((NumberRule){1, 1e8, true, 2})

#endif
