/* What the command line and a scenario file can set. */
#ifndef CLI_OPTIONS_OPTIONS_H
#define CLI_OPTIONS_OPTIONS_H

#include "predict/lvt/lvt.h"
#include "predict/predict.h"
#include "sim/run.h"
#include "simulators/export.h"
#include "timing/protocol.h"

typedef enum { STYLE_TEXT, STYLE_JSON, STYLE_CSV } Style;
typedef enum { DIRECTION_AUTO, DIRECTION_DIRECTED, DIRECTION_UNDIRECTED } Direction;

typedef enum { SHELL_NONE, SHELL_BASH, SHELL_ZSH } Shell;

enum { MOST_OPTIONS = 128 };

/* A virtual time as it was given. `origin` is NULL if it was not. */
typedef struct {
    Time time;
    const char *origin;
} TimeSetting;

/* A number that was not given, and has no fixed default, is NAN; a count is 0. */
typedef struct {
    ScenarioSpec scenario;
    Direction direction;
    TimeUnit time_unit;
    Setting delay_column;
    Setting graph, generate, weight_column, lookahead, processors, partition, write_partition;
    ExportFormat partition_format;

    /* option_times_settle brings these into one unit, in the specs and in `lookaheads`. */
    TimeSetting offset, end, warmup;
    Numbers lookaheads;
    Setting sync, optimism; /* likewise, into `run` or the next two */
    Protocols protocols;
    Numbers bounds;
    Setting rebalance; /* likewise, into `run`; for scale it may be REBALANCE_AUTO there */

    PredictSpec predict;
    Setting states;
    Setting lambda, lps;
    double hub_fraction, min_degree;

    RunSpec run;
    uint64_t processes;
    Setting log, trace;
    double within, precision; /* percent */
    uint64_t budget;
    bool verify;

    Costs costs;
    uint64_t nodes, cores, runs;
    double memory;
    bool calibrate;
    Setting topology, columns, write_scenario;
    int simulator; /* its row in the table + 1, or 0 */
    bool print, slurm;
    double wall;
    uint64_t keep;
    LvtSpec lvt;

    Style style;
    Setting html, output;
    uint64_t top;
    bool help, help_all, version;
    Shell completion;

    bool typed[MOST_OPTIONS];           /* by row of the option table: it was on the command line */
    bool keyed[MOST_OPTIONS];           /* or it was a key of the scenario file */
    const char *typed_as[MOST_OPTIONS]; /* and with this value */
} Options;

Options options_default(void);

#endif
