/* The fuzz targets: each parser that we wrote, on arbitrary bytes. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include <stddef.h>
#include <stdint.h>

/* The first byte picks the parser, from 'a' on: graphs by detection and then in each format;
 * LP tables, partitions, samples, logs, traces, scenarios, and the values of options;
 * then graphs in the formats from GEXF on.
 * It aborts if a failure has no message, or if a success breaks an invariant. */
void fuzz_one(const uint8_t *data, size_t size);

#endif
