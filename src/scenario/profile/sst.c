/* Up to SST 15, each rank and thread writes a table for each tool, under the tool's name:
 *
 *     ev
 *     Name, recv count, recv time (s), avg. recv time (ns)
 *     core0, 12000, 0.006431, 535
 *
 * SST 16 writes a tree, with the tools at the margin, and "recv_count: 12000" under "core0:".
 * Other tools' output, and the model's own, is passed over. */
#include "scenario/profile/sst.h"

#include "base/limits.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef enum { HANDLER_EVENT, HANDLER_CLOCK, HANDLERS } Handler;

/* A table's header starts with `counts`, and goes on with `times` if the tool takes the time. */
static const struct {
    const char *name, *counts, *times, *count_key, *time_key;
} handlers[HANDLERS] = {
    {"event", "Name, recv count", ", recv time (s)", "recv_count:", "recv_time:"},
    {"clock", "Name, count", ", handler time (s)", "count:", "handler_time:"}};

enum { NAME_SIZE = LIMIT_NAME_BYTES + 1 };

typedef struct {
    ProfileReader *reader;
    char tool[NAME_SIZE];      /* the last line at the margin that may name one */
    char component[NAME_SIZE]; /* the last heading in a tree */
    char tool_of[HANDLERS][NAME_SIZE];
    bool seen[HANDLERS], timed[HANDLERS];
    Handler table; /* whose rows these are */
    size_t values; /* in each of them; 0 outside a table */
} Sst;

bool profile_sst_detect(const Text *text)
{
    static const char *const signs[] = {", thread = ", "Name, recv count", "Name, count, handler",
                                        "  recv_count: ", "  count: "};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strstr(text->at, signs[i]))
            return true;
    return false;
}

/* A second tool on the same handlers would count their work again. */
static Status note_tool(Sst *self, Handler handler)
{
    if (self->seen[handler] && strcmp(self->tool_of[handler], self->tool) != 0)
        return FAIL_AT(self->reader->text,
                       "the tools '%.40s' and '%.40s' both measure the %s handlers; keep one of "
                       "them in --enable-profiling",
                       self->tool_of[handler], self->tool, handlers[handler].name);
    self->seen[handler] = true;
    memcpy(self->tool_of[handler], self->tool, NAME_SIZE);
    return STATUS_OK;
}

/* A subcomponent or a port, "component:slot[3]:port", counts towards its component. */
static Status add(Sst *self, Handler handler, char *name, double count, double seconds)
{
    WorkProfile *profile = self->reader->profile;
    uint32_t lp;
    name[strcspn(name, ":")] = '\0';
    TRY(profile_reader_find(self->reader, name, &lp));
    if (lp == NONE)
        return STATUS_OK;
    profile->events[lp] += count;
    profile->ticks[lp] += handler == HANDLER_CLOCK ? count : 0;
    profile->work[lp] += seconds;
    return STATUS_OK;
}

static Status read_number(const Sst *self, const char *what, const char *field, double *value)
{
    return profile_reader_check(self->reader, what, field,
                                number_parse(field, value) ? *value : NAN);
}

/* The tools for a component's own code segments have other headings. Their time is part of the
 * handlers'. */
static Status read_header(Sst *self, const char *line)
{
    for (Handler handler = 0; handler < HANDLERS; handler++) {
        if (!words_start(line, handlers[handler].counts))
            continue;
        const char *rest = line + strlen(handlers[handler].counts);
        bool timed = words_start(rest, handlers[handler].times);
        if (!timed && *rest && strcmp(rest, ", send count") != 0)
            continue;
        self->table = handler;
        self->timed[handler] = timed;
        for (; *line; line++)
            self->values += *line == ',';
        return note_tool(self, handler);
    }
    return STATUS_OK;
}

/* From the right, since a name may hold a comma. */
static Status read_row(Sst *self, char *line)
{
    const char *first = "";
    const char *second = "";
    double count;
    double seconds = 0;
    for (size_t i = 0; i < self->values; i++) {
        char *comma = strrchr(line, ',');
        if (!comma)
            return FAIL_AT(self->reader->text,
                           "this row lacks some of its table's %zu numbers; have SST write the "
                           "profile again, to a file of its own (--profiling-output)",
                           self->values);
        *comma = '\0';
        second = first;
        first = words_trim(comma + 1);
    }
    TRY(read_number(self, "count", first, &count));
    if (self->timed[self->table])
        TRY(read_number(self, "time", second, &seconds));
    return add(self, self->table, line, count, seconds);
}

/* SST chooses the prefix that suits the size, so that 2,000 s are "2 ks". */
static Status read_time(const Sst *self, char *field, double *seconds)
{
    const char *word;
    size_t length = times_split(field, &word);
    double second = strcmp(word, "ks") == 0 ? 1e3 : 1;
    TimeUnit unit = second > 1 ? UNIT_S : times_unit_named(word);
    if (!unit)
        return FAIL_AT(self->reader->text,
                       "the time '%.40s' has no known unit; have SST write the profile again",
                       field);
    field[length] = '\0';
    TRY(read_number(self, "time", field, seconds));
    *seconds = second * times_convert(*seconds, unit, UNIT_S);
    return STATUS_OK;
}

static Status read_branch(Sst *self, char *line)
{
    size_t length = strlen(line);
    if (length && line[length - 1] == ':') {
        snprintf(self->component, NAME_SIZE, "%s", line);
        return STATUS_OK;
    }
    for (Handler handler = 0; *self->component && handler < HANDLERS; handler++) {
        bool is_time = words_start(line, handlers[handler].time_key);
        double count = 0;
        double seconds = 0;
        if (!is_time && !words_start(line, handlers[handler].count_key))
            continue;
        char *field = words_trim(strchr(line, ':') + 1);
        TRY(is_time ? read_time(self, field, &seconds) : read_number(self, "count", field, &count));
        TRY(note_tool(self, handler));
        self->timed[handler] = self->timed[handler] || is_time;
        return add(self, handler, self->component, count, seconds);
    }
    return STATUS_OK;
}

static Status read_line(Sst *self, char *line)
{
    bool indented = is_blank(*line);
    line = words_trim(line);
    if (!line[strspn(line, "-")] || words_start(line, "Rank = ")) {
        self->values = 0;
        return STATUS_OK;
    }
    if (self->values)
        return read_row(self, line);
    if (indented)
        return read_branch(self, line);
    if (words_start(line, "Name, "))
        return read_header(self, line);
    snprintf(self->tool, NAME_SIZE, "%s", line);
    *self->component = '\0';
    return STATUS_OK;
}

static Status check_tools(const Sst *self)
{
    Text *text = self->reader->text;
    bool events = self->seen[HANDLER_EVENT];
    bool clocks = self->seen[HANDLER_CLOCK];
    if (!events && !clocks)
        return FAIL_INPUT(text->diag,
                          "%s: measures no event or clock handlers; run SST with --enable-profiling"
                          "='ev:sst.profile.handler.event.time.steady(level=component)[event];"
                          "ck:sst.profile.handler.clock.time.steady(level=component)[clock]'",
                          text->name);
    Handler lacking = self->timed[HANDLER_EVENT] ? HANDLER_CLOCK : HANDLER_EVENT;
    if (events && clocks && self->timed[HANDLER_EVENT] != self->timed[HANDLER_CLOCK])
        return FAIL_INPUT(text->diag,
                          "%s: only counts the %s handlers, but times the others; profile them "
                          "with sst.profile.handler.%s.time.steady",
                          text->name, handlers[lacking].name, handlers[lacking].name);
    const char *absent = handlers[events ? HANDLER_CLOCK : HANDLER_EVENT].name;
    if (!events || !clocks)
        diag_warn(text->diag,
                  "%s: measures no %s handlers, so any work of theirs is left out; add "
                  "sst.profile.handler.%s.time.steady(level=component)[%s] to --enable-profiling",
                  text->name, absent, absent, absent);
    return STATUS_OK;
}

Status profile_sst_read(ProfileReader *reader)
{
    Sst *self;
    NEW(reader->text->pool, self, 1);
    self->reader = reader;
    for (;;) {
        char *line;
        TRY(text_line(reader->text, &line));
        if (!line)
            break;
        TRY(read_line(self, line));
    }
    reader->counted = true;
    reader->timed = self->timed[HANDLER_EVENT] || self->timed[HANDLER_CLOCK];
    reader->profile->title = reader->timed ? "SST's handler times" : "SST's handler counts";
    if (!reader->timed)
        memcpy(reader->profile->work, reader->profile->events,
               reader->scenario->lps * sizeof *reader->profile->work);
    return check_tools(self);
}
