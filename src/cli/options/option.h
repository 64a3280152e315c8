/* One option: what it takes, which commands it suits, and where its value goes. */
#ifndef CLI_OPTIONS_OPTION_H
#define CLI_OPTIONS_OPTION_H

#include "cli/options/options.h"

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
    FOR_LVT = 1 << 9,
    FOR_RECORD = 1 << 10,
    FOR_LAUNCH = 1 << 11,
    FOR_TUNE = 1 << 12,
    FOR_VERIFY_MODEL = 1 << 13 /* verify DIR -- COMMAND */
} CommandBit;

typedef enum {
    TAKES_NOTHING,  /* sets a bool */
    TAKES_SIDE,     /* sets an enum to `low`, or to any `high` if it is "false"; two options that
                       share the enum exclude each other */
    TAKES_CHOICE,   /* sets an enum to `low` + the word's place in `value` */
    TAKES_REAL,     /* a double from `low` to `high` */
    TAKES_COUNT,    /* a uint64_t, likewise */
    TAKES_DURATION, /* a double, in seconds */
    TAKES_SIZE,     /* a double, in bytes */
    TAKES_TIME,     /* a TimeSetting from `low` to `high` */
    TAKES_UNIT,     /* a TimeUnit */
    TAKES_TEXT,     /* a Setting */
    TAKES_PATH      /* a Setting, whose text is resolved against a scenario's directory */
} Takes;

/* What an option needs to have an effect. The last three show only in a command's result. */
typedef enum {
    NEEDS_GRAPH = 1 << 0,      /* not a trace, and not a power law alone */
    NEEDS_GRAPH_FILE = 1 << 1, /* a topology is one */
    NEEDS_INPUT_FILE = 1 << 2, /* a graph or a trace */
    NEEDS_MODEL = 1 << 3,      /* the loads are not those of a trace */
    NEEDS_MOVES = 1 << 4,      /* of events between LPs */
    NEEDS_RECURRENCE = 1 << 5,
    NEEDS_TERMS = 1 << 6,
    NEEDS_BONNET = 1 << 7,
    NEEDS_POWER_LAW = 1 << 8,
    NEEDS_LPS = 1 << 9, /* in the result, one by one */
    NEEDS_PARTITION = 1 << 10,
    NEEDS_END = 1 << 11,
    NEEDS_JOB = 1 << 12,
    NEEDS_NO_LOGS = 1 << 13, /* as operands */
    NEEDS_NO_CALIBRATION = 1 << 14,
    NEEDS_PLANNER = 1 << 15, /* in a command that reports no speed-up */
    NEEDS_PLANNER_OR_RUN = 1 << 16,
    NEEDS_CMB = 1 << 17,
    NEEDS_TIMEWARP = 1 << 18,
    NEEDS_THREADS = 1 << 19,
    NEEDS_OPTIMISTIC_RULE = 1 << 20,
    NEEDS_OWNERS = 1 << 21, /* a protocol under which each LP has its processor */
    NEEDS_REBALANCING = 1 << 29,
    NEEDS_NODES = 1 << 25,
    NEEDS_CHANCE = 1 << 26,
    NEEDS_SPEEDUP = 1 << 22,
    NEEDS_RUN = 1 << 23,
    NEEDS_MEASUREMENT = 1 << 24
} Need;

/* Other words for a choice, separated by '|'. */
typedef struct {
    const char *word, *others;
} Synonym;

/* An entry with no name is a heading. */
typedef struct {
    const char *name, *alias;
    const char *value; /* as --help shows it */
    Takes takes;
    unsigned commands;
    unsigned needs; /* to have an effect: bits of Need */
    bool writes;    /* its path is an output */
    size_t offset;  /* in Options */
    double low, high;
    const Synonym *synonyms; /* up to one that is {0}; or NULL */
    const char *offers;      /* words that a shell completes, where `value` does not list them */
    const char *help;
} Option;

/* What goes before its name on the command line. */
const char *option_dashes(const Option *option);

/* Checks a value and stores it. An option that takes none gets "true" or "false". */
Status option_set(Pool *pool, const Option *option, Setting value, Diag *diag, Options *options);

#endif
