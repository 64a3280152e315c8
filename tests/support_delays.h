/* Seeded scenarios whose links have delays. */
#ifndef TESTS_SUPPORT_DELAYS_H
#define TESTS_SUPPORT_DELAYS_H

#include "support.h"

/* Writes links.csv and lps.csv: 6 to 24 LPs, with zero, short and long delays, some tied links, and
 * mixed PDFs, loads and grains. Times are in `unit`, of which `scale` make the longest delay. */
void put_delayed_scenario(uint64_t seed, const char *unit, double scale);

#endif
