/* From a request to the specs that several studies share. */
#ifndef CLI_SPECS_H
#define CLI_SPECS_H

#include "cli/request.h"
#include "study/hubleaf.h"
#include "study/input/trace.h"
#include "study/verify.h"

/* For scale, the lookahead and the processor count are left to its own lists. */
void specs_input(const Request *request, InputSpec *spec);
/* NULL unless the user named one. */
const Simulator *specs_simulator(const Options *options);

Status specs_map(const Request *request, Diag *diag, MapSpec *spec);
Status specs_deployment(const Request *request, Diag *diag, DeploymentSpec *spec);

void specs_trace(const Request *request, TraceInputSpec *spec);
Status specs_run(const Request *request, Diag *diag, RunStudySpec *spec);
Status specs_verify(const Request *request, Diag *diag, VerifySpec *spec);
Status specs_laws(Pool *pool, const Request *request, Diag *diag, LawSpec *spec);

#endif
