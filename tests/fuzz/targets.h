/* The fuzz targets: each parser that we wrote, on arbitrary bytes. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include <stddef.h>
#include <stdint.h>

/* The first byte picks the parser. 'A' is a graph by detection, and the capitals that follow are
 * the formats, in the order of Format. 'k' to 'r' are LP tables, partitions, samples, logs, traces,
 * scenarios, the values of options, and command lines with a word on each line.
 * The second byte picks what the user has settled, or nothing if it is a blank. The rest is the
 * file. It aborts if a failure has no message, or if a success breaks an invariant. */
void fuzz_one(const uint8_t *data, size_t size);

#endif
