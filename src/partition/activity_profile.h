/* The activity of a thinned recording whose windows are too long for its slices. */
#ifndef PARTITION_ACTIVITY_PROFILE_H
#define PARTITION_ACTIVITY_PROFILE_H

#include "partition/activity.h"

/* True if a slice holds too few windows to show which groups are busy together. */
bool activity_needs_profile(const Recording *recording, double lookahead);

/* Like activity_find, but from the load profile. A window is at least a bin long, and a
 * group's messages go with its work. */
Status activity_from_profile(Pool *pool, const Recording *recording, const ActivitySpec *spec,
                             Activity *activity);

#endif
