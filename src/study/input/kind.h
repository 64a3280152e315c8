/* Telling scenarios, graphs and traces apart, and refusing one in the place of another. None of
 * these consumes anything. */
#ifndef STUDY_INPUT_KIND_H
#define STUDY_INPUT_KIND_H

#include "formats/spec.h"

/* True if the file is JSON, and no topology. `format` is the one that the user chose, if any. */
bool input_is_scenario_file(const Text *text, Format format);

/* Like trace_is_trace, but a topology or a scenario with an array "events" is none. */
Status input_is_trace(const Text *text, bool *is);

/* Fails for a trace. */
Status input_check_graph(const Text *text);

/* Fails for a graph, or for a file of another program. A pipe cannot be looked at, and passes. */
Status input_check_trace(const char *path, const char *encoding, Diag *diag);

/* Sets *kind to what the file is, such as "a trace", if it is no scenario and no graph; else to
 * NULL, as also if it cannot be read. */
Status input_other_kind(const char *path, const char **kind);

#endif
