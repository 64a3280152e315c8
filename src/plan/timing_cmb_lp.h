/* Null messages between LPs, sent freely or on demand. */
#ifndef PLAN_TIMING_CMB_LP_H
#define PLAN_TIMING_CMB_LP_H

#include "plan/timing_cmb_play.h"

extern const CmbRules cmb_lp_rules, cmb_demand_rules;

#endif
