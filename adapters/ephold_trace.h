/* Writes the event trace of a sequential simulator, for ephold-predict. C11 or C++, on POSIX.
 *
 *     EpholdTrace trace;
 *     if (!ephold_trace_open(&trace, "events.csv", "ns")) perror("events.csv");
 *
 *     event->origin = ephold_trace_origin(&trace);        wherever an event is scheduled
 *
 *     ephold_trace_begin(&trace, event->origin, event->lp, event->time);
 *     handle(event);
 *     ephold_trace_end(&trace);
 *
 *     if (!ephold_trace_close(&trace)) perror("events.csv");
 *
 * Times are doubles, or int64_t if EPHOLD_INTEGER_TIME is defined first.
 *
 * Under `ephold-predict record` the same calls make a recording of bounded size in its directory,
 * and `path` is not written. The calls at the end of this file tell it more. */
#ifndef EPHOLD_TRACE_H
#define EPHOLD_TRACE_H

#include <dlfcn.h>
#include <errno.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#pragma weak dlsym /* so that no program needs -ldl */

#ifdef EPHOLD_INTEGER_TIME
typedef int64_t EpholdTime;
#define EPHOLD_TIME_FORMAT "%" PRId64
#else
typedef double EpholdTime;
#define EPHOLD_TIME_FORMAT "%.17g" /* reads back exactly */
#endif

enum { EPHOLD_PATH_SIZE = 4096, EPHOLD_MOST_PARTS = 1000, EPHOLD_CLOCK_TRIALS = 200 };

/* A file that is written as PATH.N.part, and takes its own name only once it is whole. */
typedef struct {
    FILE *stream; /* NULL if it could not be opened */
    int error;    /* the errno of that */
    char path[EPHOLD_PATH_SIZE], part[EPHOLD_PATH_SIZE + 32];
} EpholdFile;

/* Where an event came from. All zero means that it was there at the start. */
typedef struct {
    bool caused;
    uint64_t cause, source;
    EpholdTime send_time;
} EpholdOrigin;

/* What a rank of a parallel run does, when it is not executing an event. */
typedef enum { EPHOLD_MESSAGES = 1, EPHOLD_WAITING } EpholdPhase;

/* What ephold-predict loads into the program. A time is passed as its 64 bits. */
typedef struct {
    void (*open)(const char *unit, bool real);
    void (*begin)(bool caused, uint64_t cause, uint64_t source, int64_t sent, uint64_t lp,
                  int64_t now);
    void (*close)(void);
    bool (*stopping)(void);
    void (*link)(uint64_t source, uint64_t target, int64_t delay, bool tied);
    int64_t (*until)(int64_t end);
    int (*rank)(uint64_t lp, int otherwise);
    void (*phase)(EpholdPhase phase);
} EpholdHooks;

typedef struct {
    const EpholdHooks *hooks; /* NULL unless ephold-predict runs the program */
    EpholdFile file;
    uint64_t events;        /* written so far */
    EpholdOrigin origin;    /* of the running event */
    EpholdOrigin sent;      /* of what is scheduled now */
    int64_t began, reading; /* in ns: when that event began, and what reading the clock takes */
} EpholdTrace;

/* False, with errno set, if it fails. A device or a pipe is refused, not replaced. */
static inline bool ephold_file_open(EpholdFile *file, const char *path)
{
    struct stat old;
    file->stream = NULL;
    if (snprintf(file->path, sizeof file->path, "%s", path) >= EPHOLD_PATH_SIZE)
        errno = ENAMETOOLONG;
    else if (stat(path, &old) == 0 && !S_ISREG(old.st_mode))
        errno = S_ISDIR(old.st_mode) ? EISDIR : EINVAL;
    else
        errno = EEXIST;
    for (int n = 0; !file->stream && errno == EEXIST && n < EPHOLD_MOST_PARTS; n++) {
        snprintf(file->part, sizeof file->part, "%s.%d.part", file->path, n);
        file->stream = fopen(file->part, "wx");
    }
    file->error = file->stream ? 0 : errno;
    return file->stream != NULL;
}

/* False, with errno set, if any write failed. An older file of that name then stays as it was. */
static inline bool ephold_file_close(EpholdFile *file)
{
    if (file->stream) {
        file->error = ferror(file->stream) ? EIO : 0;
        if (fclose(file->stream) != 0 || (!file->error && rename(file->part, file->path) != 0))
            file->error = errno;
        if (file->error)
            remove(file->part);
        file->stream = NULL;
    }
    errno = file->error;
    return !file->error;
}

/* Strict ISO C hides the monotonic clock. */
static inline int64_t ephold_clock_ns(void)
{
    struct timespec now;
#ifdef CLOCK_MONOTONIC
    clock_gettime(CLOCK_MONOTONIC, &now);
#else
    timespec_get(&now, TIME_UTC);
#endif
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

static inline int64_t ephold_time_bits(EpholdTime time)
{
    int64_t bits;
    time += 0; /* -0 becomes 0 */
    memcpy(&bits, &time, sizeof bits);
    return bits;
}

static inline const EpholdHooks *ephold_find_hooks(void)
{
    void *(*volatile find)(void *, const char *) = dlsym;
    return find ? (const EpholdHooks *)find(NULL, "ephold_hooks_1") : NULL;
}

/* `unit` is that of virtual time: "ps", "ns", "us", "ms", "s", or NULL for none. False, with errno
 * set, if it fails; the other calls are then safe, and write nothing. With `path` NULL, only
 * ephold-predict records the run, and the calls otherwise cost next to nothing. */
static inline bool ephold_trace_open(EpholdTrace *trace, const char *path, const char *unit)
{
    memset(trace, 0, sizeof *trace);
    trace->hooks = ephold_find_hooks();
    if (trace->hooks)
        trace->hooks->open(unit, (EpholdTime)0.5 > 0);
    if (trace->hooks || !path)
        return true;
    trace->reading = INT64_MAX;
    for (int i = 0; i < EPHOLD_CLOCK_TRIALS; i++) {
        int64_t before = ephold_clock_ns();
        int64_t taken = ephold_clock_ns() - before;
        trace->reading = taken < trace->reading ? taken : trace->reading;
    }
    if (!ephold_file_open(&trace->file, path))
        return false;
    const char *joint = unit ? "_" : "";
    fprintf(trace->file.stream, "id,cause,source,target,send_time%s%s,receive_time%s%s,cost_ns\n",
            joint, unit ? unit : "", joint, unit ? unit : "");
    return true;
}

/* To be kept with an event that is scheduled now. Outside any event, it has no cause. */
static inline EpholdOrigin ephold_trace_origin(const EpholdTrace *trace)
{
    return trace->sent;
}

/* Call it just before an event's handler, and not for a cancelled event. */
static inline void ephold_trace_begin(EpholdTrace *trace, EpholdOrigin origin, uint64_t lp,
                                      EpholdTime now)
{
    trace->origin = origin;
    trace->sent.caused = true;
    trace->sent.cause = trace->events;
    trace->sent.source = lp;
    trace->sent.send_time = now;
    if (trace->hooks) {
        trace->hooks->begin(origin.caused, origin.cause, origin.source,
                            ephold_time_bits(origin.send_time), lp, ephold_time_bits(now));
        trace->events++;
    } else if (trace->file.stream) {
        trace->began = ephold_clock_ns();
    }
}

/* Call it just after the handler. The clock stops before the row is written, and the time that
 * reading it takes is subtracted. Does nothing if no event has begun. */
static inline void ephold_trace_end(EpholdTrace *trace)
{
    FILE *stream = trace->file.stream;
    const EpholdOrigin *origin = &trace->origin;
    if (stream && trace->sent.caused) {
        int64_t cost = ephold_clock_ns() - trace->began - trace->reading;
        if (origin->caused)
            fprintf(stream, "%" PRIu64 ",%" PRIu64 ",%" PRIu64, trace->events, origin->cause,
                    origin->source);
        else
            fprintf(stream, "%" PRIu64 ",,", trace->events);
        fprintf(stream, ",%" PRIu64 "," EPHOLD_TIME_FORMAT "," EPHOLD_TIME_FORMAT ",%" PRId64 "\n",
                trace->sent.source, origin->send_time, trace->sent.send_time, cost > 0 ? cost : 1);
        trace->events++;
    }
    trace->sent.caused = false;
}

/* Gives the file its name. False, with errno set, if it could not be written whole. */
static inline bool ephold_trace_close(EpholdTrace *trace)
{
    ephold_trace_end(trace);
    if (trace->hooks)
        trace->hooks->close();
    trace->hooks = NULL;
    return ephold_file_close(&trace->file);
}

/* True once --for, --end or Ctrl-C wants the run to end. Ask before each event, and then leave the
 * loop. A program that never asks is ended by exit(0) instead. */
static inline bool ephold_trace_stopping(const EpholdTrace *trace)
{
    return trace->hooks && trace->hooks->stopping();
}

/* States a link, in one direction, with the least delay that an event can have on it. `tied` says
 * that it must not be cut. State all links or none; with none, the recorder goes by the quickest
 * event between each two LPs. */
static inline void ephold_trace_link(EpholdTrace *trace, uint64_t source, uint64_t target,
                                     EpholdTime delay, bool tied)
{
    if (trace->hooks)
        trace->hooks->link(source, target, ephold_time_bits(delay), tied);
}

/* The rest is for a simulator that runs on MPI under windows, and lets ephold-predict verify, tune
 * and launch it. Every rank opens a trace, and states all the links. */

/* The rank that the plan gives an LP; `otherwise` if there is no plan. */
static inline int ephold_trace_rank(const EpholdTrace *trace, uint64_t lp, int otherwise)
{
    return trace->hooks ? trace->hooks->rank(lp, otherwise) : otherwise;
}

/* Execute only the events before this time: your own `end`, or a trial's if that is sooner. */
static inline EpholdTime ephold_trace_until(const EpholdTrace *trace, EpholdTime end)
{
    int64_t bits =
        trace->hooks ? trace->hooks->until(ephold_time_bits(end)) : ephold_time_bits(end);
    memcpy(&end, &bits, sizeof end);
    return end;
}

/* Say EPHOLD_WAITING once in each window, on every rank, before the call at which the ranks meet.
 * Say EPHOLD_MESSAGES before packing, moving or unpacking events. A phase lasts until the next one,
 * or the next event. */
static inline void ephold_trace_phase(const EpholdTrace *trace, EpholdPhase phase)
{
    if (trace->hooks)
        trace->hooks->phase(phase);
}

#endif
