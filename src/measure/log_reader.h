/* What the readers of window logs share. */
#ifndef MEASURE_LOG_READER_H
#define MEASURE_LOG_READER_H

#include "io/table/table.h"
#include "measure/tally.h"
#include "scenario/scenario.h"

typedef struct {
    Scenario *scenario;
    Dialect dialect;
    Diag *diag;
    double warmup;
    Meter meter;
    Tally tally;   /* of the replication being read */
    Count *counts; /* of the window being read; there is room for every LP */
    size_t count;
    bool *listed; /* in that window */
} LogReader;

/* Adds an LP's events to the open window. False if the LP is there already. */
bool log_count(LogReader *reader, uint32_t lp, uint64_t events);

/* Closes the window that started at `start`. */
void log_close_window(LogReader *reader, double start);

/* Warns if a window is not one lookahead wide. */
void log_check_width(const LogReader *reader, const Text *text, double start, double end);

/* The LP that a simulator calls by a number: the one of that name, else the one in that place. */
uint32_t log_numbered_lp(const Scenario *scenario, uint64_t number);

#endif
