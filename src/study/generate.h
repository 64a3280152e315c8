/* The generate command: a graph from a recipe, written to a file. */
#ifndef STUDY_GENERATE_H
#define STUDY_GENERATE_H

#include "graph/weights.h"

typedef struct {
    const char *recipe; /* as graph_generate takes it */
    bool directed;
    Weights weights;
    uint64_t seed;
    const char *path; /* "-" is standard output */
} GenerateSpec;

Status generate_study(const GenerateSpec *spec, Diag *diag);

#endif
