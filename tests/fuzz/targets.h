/* The fuzz targets: each parser that we wrote, on arbitrary bytes. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include "trace/read/read.h"

/* The first byte picks the parser. 'A' is a graph by detection, and the capitals that follow are
 * the formats, in the order of Format. 'k' to 't' are LP tables, partitions, samples, logs, traces,
 * scenarios, the values of options, command lines with a word on each line, profiles, and
 * recordings. The second byte picks what the user has settled, or nothing if it is a blank. The
 * rest is the file. It aborts if a failure has no message, or if a success breaks an invariant. */
void fuzz_one(const uint8_t *data, size_t size);

/* Reads a trace as usual, and again with no row scanned ahead. True if both give the same trace or
 * the same error, and the same warnings. */
bool fuzz_trace_reads_alike(const char *path, TraceSpec spec);

#endif
