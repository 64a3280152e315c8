/* Null messages between ranks. */
#ifndef PLAN_TIMING_CMB_RANK_H
#define PLAN_TIMING_CMB_RANK_H

#include "plan/timing_cmb_play.h"

extern const CmbRules cmb_rank_rules;

#endif
