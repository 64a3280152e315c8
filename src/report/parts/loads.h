/* Where the loads of a graph's LPs came from. */
#ifndef REPORT_PARTS_LOADS_H
#define REPORT_PARTS_LOADS_H

#include "report/report.h"
#include "scenario/scenario.h"

/* For the top of a plan: says so if the loads are a guess, and how to measure them. */
void loads_describe_guess(Report *report, bool guessed, const Scenario *scenario);

/* Names the profile, if the scenario has one. */
void loads_describe_profile(Report *report, const Scenario *scenario);

#endif
