/* A recording's directory as input: which files to read, and how far to trust them. */
#ifndef STUDY_INPUT_RECORDED_H
#define STUDY_INPUT_RECORDED_H

#include "trace/recording.h"

typedef struct {
    const Manifest *manifest;   /* NULL for the two files of a recorder that was loaded by hand */
    const char *events, *links; /* the second may be NULL */
} RecordedFiles;

Status recorded_find(Pool *pool, const char *directory, Diag *diag, RecordedFiles *files);

/* True if a recorder that is still running has replaced those files. */
bool recorded_is_outdated(const RecordedFiles *files);

/* Names the LPs, and warns of a recording that may not stand for the run. */
Status recorded_complete(bool own_links, Diag *diag, Recording *recording);

#endif
