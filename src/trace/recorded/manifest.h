/* run.json: what a recording's directory holds, and what is known of the whole run. See
 * docs/recording.md. */
#ifndef TRACE_RECORDED_MANIFEST_H
#define TRACE_RECORDED_MANIFEST_H

#include "base/names.h"
#include "base/times.h"

#define MANIFEST_FILE "run.json"

/* Consecutive events of the run, which were all kept. */
typedef struct {
    double first, events; /* the first is a number among the events of all LPs */
} KeptRange;

/* Something that the model does which ties LPs, and which its author could mend. */
typedef struct {
    const char *kind, *culprit, *detail; /* the second is a class of the model's */
    double source, target;               /* the first pair of LPs that it ties */
    double pairs;
} ModelObstacle;

typedef struct {
    const char *directory;
    double format;
    const char *simulator, *version;
    const char *command; /* quoted for a shell. It is only ever shown, or compared */
    const char *digest;  /* of the model's program */
    double events, kept;
    double shared_events, shared_seconds; /* that belong to no LP */
    double seconds, setup_seconds;        /* the first includes the second */
    double peak_bytes, setup_bytes;
    /* Of the set-up: what only the first rank would hold, and what the ranks would divide by their
     * LPs. Each rank repeats the rest. */
    double first_rank_bytes, divided_bytes, divided_seconds;
    bool complete;          /* the model came to its own end */
    const char *stopped_by; /* "for", "end" or "interrupt"; NULL if it was not stopped by us */
    bool links_stated;
    const char *unit_name;
    Timebase timebase;           /* of the next two */
    double reached, planned_end; /* the second is 0 if it is not known */
    double checkpoint;           /* which the files are named for; 0 for the last */
    KeptRange *range;
    size_t ranges, capacity;
    ModelObstacle *obstacle;
    size_t obstacles, obstacle_capacity;
    Names names; /* by LP, if the files only number them */
} Manifest;

Status manifest_read(Pool *pool, const char *directory, Diag *diag, Manifest *manifest);

/* The path of its "events", "links", "load" or "mended". */
Status manifest_path(Pool *pool, const Manifest *manifest, const char *stem, const char **path);

#endif
