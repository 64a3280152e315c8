/* The reader of window logs that have one file for each LP. */
#ifndef MEASURE_LOG_PER_LP_H
#define MEASURE_LOG_PER_LP_H

#include "measure/log_reader.h"

/* Adds the windows of one replication, whose files are `paths`, to the reader's tally. */
Status log_read_per_lp(LogReader *reader, const char *const *paths, size_t count);

#endif
