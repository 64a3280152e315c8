/* Ids are kept as 64-bit keys until all files are read, since a cause may come after its effect. */
#include "trace/read/causes.h"

#include "base/names_whole.h"
#include "base/sort.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* A key is the id itself if that is a number below WORD, or else WORD + its index in `words`. */
#define WORD (UINT64_C(1) << 63)

/* From `first` on, the events are on consecutive lines. */
typedef struct {
    size_t first;
    uint64_t line;
    const char *file;
} Stretch;

struct Causes {
    Pool pool;
    uint64_t *id, *cause;
    size_t count, id_capacity, cause_capacity;
    Names words;
    Stretch *stretch;
    size_t stretches, stretch_capacity;
    uint32_t *by_id; /* NULL if the ids ascend as they are */
};

static void free_causes(void *causes)
{
    pool_free(&((Causes *)causes)->pool);
}

static Status start(TraceReader *reader)
{
    if (reader->causes)
        return STATUS_OK;
    NEW(reader->pool, reader->causes, 1);
    return pool_defer(reader->pool, free_causes, reader->causes);
}

static Status note_line(Causes *self, const Text *text)
{
    const Stretch *last = self->stretches ? &self->stretch[self->stretches - 1] : NULL;
    bool same_file = last && strcmp(last->file, text->name) == 0;
    if (same_file && last->line + (self->count - last->first) == text->line)
        return STATUS_OK;
    Stretch next = {self->count, text->line, same_file ? last->file : NULL};
    if (!same_file)
        FORMAT(&self->pool, next.file, "%s", text->name);
    RESERVE(&self->pool, self->stretch, self->stretch_capacity, self->stretches + 1);
    self->stretch[self->stretches++] = next;
    return STATUS_OK;
}

Status causes_add_keys(TraceReader *reader, const Text *text, uint64_t id, uint64_t cause)
{
    TRY(start(reader));
    Causes *self = reader->causes;
    TRY(note_line(self, text));
    RESERVE(&self->pool, self->id, self->id_capacity, self->count + 1);
    RESERVE(&self->pool, self->cause, self->cause_capacity, self->count + 1);
    self->id[self->count] = id;
    self->cause[self->count++] = cause;
    return STATUS_OK;
}

bool causes_key(const char *id, uint64_t *key)
{
    size_t length = 0;
    for (*key = 0; length < CAUSES_DIGITS && is_digit(id[length]); length++)
        *key = *key * 10 + (uint64_t)(id[length] - '0');
    /* pandas writes "12.0" in a column that has gaps. */
    if (length && (!id[length] || strcmp(id + length, ".0") == 0))
        return true;
    *key = CAUSES_NO_KEY;
    return !*id || strcmp(id, "-1") == 0;
}

static Status key_of(Causes *self, const char *id, uint64_t *key)
{
    if (causes_key(id, key))
        return STATUS_OK;
    uint32_t word;
    TRY(names_intern(&self->pool, &self->words, id, &word));
    *key = WORD + word;
    return STATUS_OK;
}

Status causes_add_named(TraceReader *reader, Text *text, const char *id, const char *cause)
{
    uint64_t id_key;
    uint64_t cause_key;
    TRY(start(reader));
    TRY(key_of(reader->causes, id, &id_key));
    TRY(key_of(reader->causes, cause, &cause_key));
    if (id_key == CAUSES_NO_KEY)
        return FAIL_AT(text, "the event has no id; give each event one of its own");
    return causes_add_keys(reader, text, id_key, cause_key);
}

Status causes_add_index(TraceReader *reader, Text *text, uint32_t cause)
{
    return causes_add_keys(reader, text, reader->trace->count - 1,
                           cause == NONE ? CAUSES_NO_KEY : cause);
}

void causes_drop_last(TraceReader *reader)
{
    reader->causes->count--;
}

/* Refuses `event` for a `fault` of the id or the cause (`what`) whose key is given. */
static Status refuse(const Causes *self, size_t event, const char *what, uint64_t key,
                     const char *fault, Diag *diag)
{
    const Stretch *stretch = &self->stretch[self->stretches - 1];
    while (stretch->first > event)
        stretch--;
    if (key < WORD)
        diag_set(diag, "the %s %" PRIu64 " %s", what, key, fault);
    else
        diag_set(diag, "the %s '%.80s' %s", what, names_get(&self->words, (uint32_t)(key - WORD)),
                 fault);
    return diag_locate(diag, STATUS_INPUT, "%s:%" PRIu64, stretch->file,
                       stretch->line + (event - stretch->first));
}

/* A cause "NA" is none, unless that is an id. */
static Status find_gaps(Causes *self, bool **gap)
{
    NEW(&self->pool, *gap, self->words.count);
    for (uint32_t word = 0; word < self->words.count; word++)
        (*gap)[word] = names_is_gap(names_get(&self->words, word));
    for (size_t i = 0; i < self->count; i++)
        if (self->id[i] >= WORD)
            (*gap)[self->id[i] - WORD] = false;
    for (size_t i = 0; i < self->count; i++)
        if (self->cause[i] >= WORD && self->cause[i] != CAUSES_NO_KEY &&
            (*gap)[self->cause[i] - WORD])
            self->cause[i] = CAUSES_NO_KEY;
    return STATUS_OK;
}

/* "1e+05" is a number only where all ids are: among hexadecimal ones, 1e3 is not 1000. */
static Status respell_ids(Causes *self)
{
    Names plain;
    bool *gap;
    uint32_t *place;
    if (!self->words.count)
        return STATUS_OK;
    TRY(find_gaps(self, &gap));
    TRY(names_respell(&self->pool, &self->words, gap, &plain, &place));
    if (!place)
        return STATUS_OK;
    for (size_t i = 0; i < 2 * self->count; i++) {
        uint64_t *key = i % 2 ? &self->cause[i / 2] : &self->id[i / 2];
        if (*key < WORD || *key == CAUSES_NO_KEY)
            continue;
        uint32_t word = place[*key - WORD];
        if (!causes_key(names_get(&plain, word), key) || (i % 2 == 0 && *key == CAUSES_NO_KEY))
            *key = WORD + word;
    }
    self->words = plain;
    return STATUS_OK;
}

static inline bool id_before(const uint32_t *a, const uint32_t *b, const void *context)
{
    const uint64_t *id = context;
    return id[*a] != id[*b] ? id[*a] < id[*b] : *a < *b;
}
SORT_DEFINE(sort_by_id, uint32_t, id_before)

static inline size_t event_at(const Causes *self, size_t rank)
{
    return self->by_id ? self->by_id[rank] : rank;
}

static Status order_ids(Causes *self, Diag *diag)
{
    size_t ascending = 1;
    while (ascending < self->count && self->id[ascending - 1] < self->id[ascending])
        ascending++;
    if (ascending == self->count)
        return STATUS_OK;
    NEW(&self->pool, self->by_id, self->count);
    for (size_t i = 0; i < self->count; i++)
        self->by_id[i] = (uint32_t)i;
    sort_by_id(self->by_id, self->count, self->id);
    for (const uint32_t *at = self->by_id + 1; at < self->by_id + self->count; at++)
        if (self->id[at[0]] == self->id[at[-1]])
            return refuse(self, *at, "id", self->id[*at],
                          "is there twice; give each event one of its own, and leave out events "
                          "that were rolled back",
                          diag);
    return STATUS_OK;
}

/* The rank of the last id that is at most `key`, or 0. A cause is as a rule close to its effect,
 * so the search gallops out from that one's rank. */
static size_t find_rank(const Causes *self, uint64_t key, size_t from)
{
    size_t low = from;
    size_t high = from + 1;
    for (size_t step = 1; low && self->id[event_at(self, low)] > key; step *= 4) {
        high = low;
        low -= step < low ? step : low;
    }
    for (size_t step = 1; high < self->count && self->id[event_at(self, high)] <= key; step *= 4) {
        low = high;
        high = high + step < self->count ? high + step : self->count;
    }
    for (size_t count = high - low; count > 1; count -= count / 2)
        low += self->id[event_at(self, low + count / 2)] <= key ? count / 2 : 0;
    return low;
}

/* The causes that no event has as its id. */
typedef struct {
    size_t count;
    size_t effect; /* one event that has such a cause, the most telling */
    uint64_t key;
    enum { BEFORE_START, WITHIN, OF_ABSENT_LP } kind;
    bool *executes;        /* by LP; NULL until the first is met */
    double start, all_run; /* when the first file starts, and the last */
    size_t files;
} Missing;

static Status survey(Causes *self, const Trace *trace, Missing *missing)
{
    NEW(&self->pool, missing->executes, trace->names.count);
    missing->start = INFINITY;
    missing->all_run = -INFINITY;
    for (size_t next = 0, i = 0; i < trace->count; missing->files++) {
        const char *file = self->stretch[next].file;
        while (next < self->stretches && self->stretch[next].file == file)
            next++;
        double start = INFINITY;
        for (; i < (next < self->stretches ? self->stretch[next].first : trace->count); i++) {
            start = lesser(start, trace->event[i].time);
            if (trace->event[i].target != NONE)
                missing->executes[trace->event[i].target] = true;
        }
        missing->start = lesser(missing->start, start);
        missing->all_run = greater(missing->all_run, start);
    }
    return STATUS_OK;
}

static Status note_missing(Causes *self, const Trace *trace, size_t effect, Missing *missing)
{
    if (!missing->executes)
        TRY(survey(self, trace, missing));
    const TraceEvent *event = &trace->event[effect];
    bool absent = event->source != NONE && !missing->executes[event->source] &&
                  event->sent > missing->all_run;
    unsigned kind = absent ? OF_ABSENT_LP : event->sent > missing->start ? WITHIN : BEFORE_START;
    if (!missing->count++ || kind > missing->kind) {
        missing->effect = effect;
        missing->key = self->cause[effect];
        missing->kind = kind;
    }
    self->cause[effect] = CAUSES_NO_KEY;
    return STATUS_OK;
}

/* The files of a set share out the LPs. So if one sends while all files run, and none has its
 * events, then its file is missing. */
static Status judge_missing(const Causes *self, const Missing *missing, Diag *diag)
{
    if (!missing->count)
        return STATUS_OK;
    if (missing->kind == OF_ABSENT_LP && missing->files > 1)
        return refuse(self, missing->effect, "cause", missing->key,
                      "is unknown, and no file has any event of the LP that sent this one; give "
                      "all the files of the run, or join them into one to study this part",
                      diag);
    (void)refuse(self, missing->effect, "cause", missing->key, "is unknown", diag);
    diag_warn(diag, "%.300s (%s such event%s), so the critical path may be too short; %s",
              diag->message, number_grouped(missing->count).text, plural(missing->count),
              missing->kind == BEFORE_START
                  ? "the trace starts after the run did, so the answer is for this part"
                  : "events are missing within the trace, so unless it was filtered, give all the "
                    "files of the run");
    return STATUS_OK;
}

/* Replaces the key of each cause by its index. */
static Status look_up(Causes *self, const Trace *trace, Diag *diag)
{
    const TraceEvent *event = trace->event;
    Missing missing = {0};
    for (size_t rank = 0; rank < self->count; rank++) {
        size_t effect = event_at(self, rank);
        uint64_t key = self->cause[effect];
        if (key == CAUSES_NO_KEY)
            continue;
        size_t cause = event_at(self, find_rank(self, key, rank));
        if (self->id[cause] != key) {
            TRY(note_missing(self, trace, effect, &missing));
            continue;
        }
        if (event[cause].time > event[effect].time)
            return refuse(self, effect, "cause", key,
                          "is later than its effect; name the event that scheduled this one", diag);
        self->cause[effect] = cause;
    }
    return judge_missing(self, &missing, diag);
}

/* A circle has a cause that is listed no earlier than its effect, and all of it has one time. */
static Status check_circles(Causes *self, const TraceEvent *event, Diag *diag)
{
    enum { NEW_EVENT, ON_PATH, CLEAR };
    uint8_t *state;
    NEW(&self->pool, state, self->count);
    for (size_t first = 0; first < self->count; first++) {
        if (self->cause[first] < first)
            continue;
        uint64_t at = first;
        for (; at != CAUSES_NO_KEY && !state[at] && event[at].time == event[first].time;
             at = self->cause[at])
            state[at] = ON_PATH;
        if (at != CAUSES_NO_KEY && state[at] == ON_PATH)
            return refuse(self, at, "cause", self->id[self->cause[at]],
                          "is this event or comes of it; name the event that scheduled this one",
                          diag);
        for (at = first; at != CAUSES_NO_KEY && state[at] == ON_PATH; at = self->cause[at])
            state[at] = CLEAR;
    }
    return STATUS_OK;
}

Status causes_resolve(TraceReader *reader, const char *place, Diag *diag)
{
    Causes *self = reader->causes;
    Trace *trace = reader->trace;
    if (!self)
        return STATUS_OK;
    if (self->count != trace->count) {
        diag_warn(diag, "%s: only some of the files name causes, so none are used", place);
        return STATUS_OK;
    }
    TRY(respell_ids(self));
    TRY(order_ids(self, diag));
    TRY(look_up(self, trace, diag));
    TRY(check_circles(self, trace->event, diag));
    pool_release(&self->pool, self->id);
    NEW(reader->pool, trace->cause, trace->count);
    for (size_t i = 0; i < trace->count; i++)
        trace->cause[i] = self->cause[i] == CAUSES_NO_KEY ? NONE : (uint32_t)self->cause[i];
    pool_free(&self->pool);
    return STATUS_OK;
}
