/* The readers of simulators' topologies, for the table in formats/read.c. */
#ifndef FORMATS_SIMULATORS_READERS_H
#define FORMATS_SIMULATORS_READERS_H

#include "formats/builder/builder.h"

/* The output of the topology generator BRITE. */
bool brite_detect(const Text *text);
Status brite_read(Builder *builder);

/* CAIDA's relationships between autonomous systems. */
bool caida_detect(const Text *text);
Status caida_read(Builder *builder);

/* The topologies of HPCC, ConWeave, ASTRA-sim and SimAI. */
bool hpcc_detect(const Text *text);
Status hpcc_read(Builder *builder);

/* The output of the topology generator Inet. */
bool inet_detect(const Text *text);
Status inet_read(Builder *builder);

/* ndnSIM's annotated topologies. */
bool ndnsim_detect(const Text *text);
Status ndnsim_read(Builder *builder);

/* Rocketfuel's maps of ISPs, and their lists of weights and latencies. */
bool rocketfuel_detect(const Text *text);
Status rocketfuel_read(Builder *builder);

/* The JSON that SST writes with --output-json. */
bool sst_json_detect(const Text *text);
Status sst_json_read(Builder *builder);

#endif
