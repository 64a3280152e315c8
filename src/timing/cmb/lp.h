/* Null messages between LPs, sent freely or on demand. */
#ifndef TIMING_CMB_LP_H
#define TIMING_CMB_LP_H

#include "timing/cmb/play.h"

extern const CmbRules cmb_lp_rules, cmb_demand_rules;

#endif
