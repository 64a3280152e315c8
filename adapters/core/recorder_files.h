/* Writing what a recorder holds. docs/recording.md has the formats. */
#ifndef EPHOLD_CORE_RECORDER_FILES_H
#define EPHOLD_CORE_RECORDER_FILES_H

#include "recorder.h"

/* Writes all the files, and last run.json, which says which they are. So whenever the process is
 * killed, the directory holds one whole recording. False, with errno set, if it fails. */
bool recorder_save(Recorder *recorder, bool last, bool complete);

/* By hand: the events stream out as they end, and both files appear at the close. */
void recorder_begin_by_hand(Recorder *recorder);
void recorder_end_by_hand(Recorder *recorder);

#endif
