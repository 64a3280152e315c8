/* What the readers of profiles share. */
#ifndef SCENARIO_PROFILE_READER_H
#define SCENARIO_PROFILE_READER_H

#include "scenario/scenario.h"

/* A reader adds to the profile's arrays, which start at 0, and sets its title. */
typedef struct {
    const Scenario *scenario;
    Text *text;
    WorkProfile *profile;
    bool counted; /* the file has the events */
    bool timed;   /* and its work is in seconds */
} ProfileReader;

/* The LP of that name, or NONE for one that --largest-component has dropped. */
Status profile_reader_find(const ProfileReader *reader, const char *name, uint32_t *lp);

/* Fails unless `value`, which was written as `field`, is an amount that can be added up. */
Status profile_reader_check(const ProfileReader *reader, const char *what, const char *field,
                            double value);

#endif
