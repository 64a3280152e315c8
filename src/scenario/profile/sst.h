/* The text that SST's built-in profilers of event and clock handlers write. */
#ifndef SCENARIO_PROFILE_SST_H
#define SCENARIO_PROFILE_SST_H

#include "scenario/profile/reader.h"

bool profile_sst_detect(const Text *text);
Status profile_sst_read(ProfileReader *reader);

#endif
