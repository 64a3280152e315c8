/* The idle gap before a window, which opens only when there is an event. */
#ifndef PREDICT_GAP_H
#define PREDICT_GAP_H

#include "predict/steady.h"

/* The mean gap in virtual time, given each LP's events per unit of time. */
Status gap_expected(const Scenario *scenario, const Steady *steady, const double *rate,
                    double *gap);

#endif
