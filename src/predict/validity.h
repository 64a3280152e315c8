/* Where a steady state says less than it seems to. */
#ifndef PREDICT_VALIDITY_H
#define PREDICT_VALIDITY_H

#include "predict/steady.h"

/* True if every increment is a multiple of one coarse step, so events keep their phase for ever. */
bool validity_is_lattice(const Scenario *scenario, const Steady *steady);

/* Warns of LPs that drain, of separate classes, and of increments that keep events in step. */
void validity_warn(const Scenario *scenario, const Steady *steady, Diag *diag);

/* How far the loads still are from the steady state after each event has fired about `generations`
 * times: the share of the events that is in the wrong place. NAN if it is too costly to tell. */
Status validity_unsettled(const Scenario *scenario, const Steady *steady, double generations,
                          double *share);

#endif
