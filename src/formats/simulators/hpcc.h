/* The topologies of HPCC, ConWeave, ASTRA-sim and SimAI. */
#ifndef FORMATS_SIMULATORS_HPCC_H
#define FORMATS_SIMULATORS_HPCC_H

#include "formats/builder/builder.h"

bool hpcc_detect(const Text *text);

Status hpcc_read(Builder *builder);

#endif
