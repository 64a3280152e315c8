/* Null messages between ranks. */
#ifndef TIMING_CMB_RANK_H
#define TIMING_CMB_RANK_H

#include "timing/cmb/play.h"

extern const CmbRules cmb_rank_rules;

#endif
