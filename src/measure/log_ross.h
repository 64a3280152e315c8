/* The reader of ROSS's gvt.bin. */
#ifndef MEASURE_LOG_ROSS_H
#define MEASURE_LOG_ROSS_H

#include "measure/log_reader.h"

/* Adds the windows in a binary `text` to the reader's tally. */
Status log_read_ross(LogReader *reader, Text *text);

#endif
