/* The plan that a parallel run follows, from the file that EPHOLD_PLAN names. */
#ifndef EPHOLD_CORE_PLAN_H
#define EPHOLD_CORE_PLAN_H

#include "links.h"

typedef struct {
    uint32_t processors;
    Lps lps;             /* by name; a key is plan_key of it */
    uint32_t *processor; /* by LP */
    Links links;         /* as recorded; a delay is a double, in seconds if times have a unit */
} Plan;

/* NULL in a sequential run. Call it first before there are threads. */
const Plan *plan_get(void);

/* A name that is a number is its own key. */
uint64_t plan_key(const char *name);

/* It refuses the run if the plan has no such LP. `name` is for that message, and may be NULL. */
uint32_t plan_processor(const Plan *plan, uint64_t key, const char *name);

/* Refuses the run unless the model has just the LPs and the links that were recorded. */
void plan_check(const Plan *plan, const Lps *lps, const Links *links, const TickScale *scale);

#endif
