/* Writing and reading our own window log. */
#ifndef MEASURE_LOG_CSV_H
#define MEASURE_LOG_CSV_H

#include "io/output.h"
#include "measure/log_reader.h"

void log_write_header(Output *output, TimeUnit unit);

/* True if `text` starts with what log_write_header writes, in any unit. */
bool log_has_our_header(const char *text);
Status log_write_window(Output *output, const Names *names, uint64_t window, double start,
                        double end, const Count *counts, size_t count);

/* True if the table has our header. */
bool log_is_ours(const Table *table);

/* Adds the table's windows to the reader's tally. */
Status log_read_ours(LogReader *reader, Table *table);

#endif
