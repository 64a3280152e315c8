/* One option: what it takes, which commands it suits, and where its value goes. */
#ifndef CLI_OPTION_H
#define CLI_OPTION_H

#include "cli/options.h"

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

typedef enum {
    TAKES_NOTHING,  /* sets a bool */
    TAKES_SIDE,     /* sets an enum to `low`, or to any `high` if it is "false"; two options that
                       share the enum exclude each other */
    TAKES_CHOICE,   /* sets an enum to `low` + the word's place in `value` */
    TAKES_REAL,     /* a double from `low` to `high` */
    TAKES_COUNT,    /* a uint64_t, likewise */
    TAKES_DURATION, /* a double, in seconds */
    TAKES_TIME,     /* a TimeSetting from `low` to `high` */
    TAKES_UNIT,     /* a TimeUnit */
    TAKES_TEXT,     /* a Setting */
    TAKES_PATH      /* a Setting, whose text is resolved against a scenario's directory */
} Takes;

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
    size_t offset; /* in Options */
    bool writes;   /* its path is an output */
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
