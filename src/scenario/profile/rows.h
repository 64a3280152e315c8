/* A profile as a table with the columns lp and work, and perhaps events. */
#ifndef SCENARIO_PROFILE_ROWS_H
#define SCENARIO_PROFILE_ROWS_H

#include "scenario/profile/reader.h"

Status profile_rows_read(ProfileReader *reader, Dialect dialect);

#endif
