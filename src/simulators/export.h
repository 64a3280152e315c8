/* Writing a partition, for us to read again or for a simulator to load. */
#ifndef SIMULATORS_EXPORT_H
#define SIMULATORS_EXPORT_H

#include "scenario/scenario.h"

/* In the order of --partition-format. From the last on they are the rows of simulator_table. */
typedef enum { EXPORT_CSV, EXPORT_METIS, EXPORT_SIMULATORS } ExportFormat;

/* Fails, and writes nothing, if the format cannot express some LP's name. */
Status export_partition(const Scenario *scenario, const Mapping *mapping, ExportFormat format,
                        const char *path, Diag *diag);

#endif
