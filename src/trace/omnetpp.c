/* OMNeT++'s eventlog. A module is an LP, and an event is sent when its cause executes. */
#include "trace/omnetpp.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/words.h"
#include "trace/stamp.h"

#include <string.h>

typedef struct {
    double number, time;
    uint32_t module;
} Executed;

typedef struct {
    TraceReader *reader;
    Text *text;
    Names ids;         /* of the modules */
    const char **name; /* by module: its path, once an entry has given it */
    size_t name_capacity;
    Executed *event; /* by ascending number */
    size_t count, capacity;
} Omnet;

bool trace_is_omnet(const Text *text)
{
    return strncmp(text->at, "SB ", 3) == 0 || strncmp(text->at, "E # ", 4) == 0 ||
           strstr(text->at, "\nE # ");
}

/* An entry is a list of keys and values. */
static void find_values(char *entry, const char *const *keys, const char **values, size_t count)
{
    for (const char *key; (key = words_next(&entry));) {
        const char *value = words_next(&entry);
        for (size_t i = 0; i < count; i++)
            values[i] = strcmp(key, keys[i]) == 0 ? value : values[i];
    }
}

static Status find_module(Omnet *omnet, const char *id, uint32_t *module)
{
    Pool *pool = omnet->text->pool;
    uint32_t known = omnet->ids.count;
    TRY(names_intern(pool, &omnet->ids, id, module));
    if (*module < known)
        return STATUS_OK;
    RESERVE(pool, omnet->name, omnet->name_capacity, (size_t)known + 1);
    FORMAT(pool, omnet->name[*module], "module %.40s", id);
    return STATUS_OK;
}

static Status read_module(Omnet *omnet, char *entry)
{
    static const char *const keys[] = {"id", "pid", "n"};
    const char *value[COUNT_OF(keys)] = {0};
    find_values(entry, keys, value, COUNT_OF(keys));
    if (!value[0] || !value[2])
        return FAIL_AT(omnet->text, "the module's entry is cut short; it needs id and n");
    uint32_t module;
    uint32_t parent = NONE;
    TRY(find_module(omnet, value[0], &module));
    if (value[1] && strcmp(value[1], "-1") != 0)
        TRY(find_module(omnet, value[1], &parent));
    FORMAT(omnet->text->pool, omnet->name[module], "%.*s%s%s", LIMIT_NAME_BYTES,
           parent == NONE ? "" : omnet->name[parent], parent == NONE ? "" : ".", value[2]);
    return STATUS_OK;
}

/* Event 0 is the set-up, so what it causes was there at the start. A filtered log lacks causes. */
static const Executed *find_cause(const Omnet *omnet, double number)
{
    if (number <= 0 || !omnet->count)
        return NULL;
    const Executed *low = omnet->event;
    for (size_t count = omnet->count; count > 1; count -= count / 2)
        low += low[count / 2].number <= number ? count / 2 : 0;
    return low->number == number ? low : NULL;
}

static Status read_event(Omnet *omnet, char *entry)
{
    static const char *const keys[] = {"#", "t", "ce", "m"};
    const char *value[COUNT_OF(keys)] = {0};
    double number[COUNT_OF(keys)];
    find_values(entry, keys, value, COUNT_OF(keys));
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (!value[i] || !number_parse(value[i], &number[i]))
            return FAIL_AT(
                omnet->text,
                "the event's entry is cut short or damaged; it needs a number after '%s'", keys[i]);
    if (omnet->count && !(number[0] > omnet->event[omnet->count - 1].number))
        return FAIL_AT(
            omnet->text,
            "event %.40s is out of order; give the eventlog of one run, as OMNeT++ wrote it",
            value[0]);
    Executed event = {.number = number[0]};
    TRY(stamp_read(omnet->reader, omnet->text, value[1], UNIT_S, "time", &event.time));
    TRY(find_module(omnet, value[3], &event.module));
    const Executed *cause = find_cause(omnet, number[2]);
    TRY(trace_add(omnet->reader, omnet->text, cause ? omnet->name[cause->module] : "",
                  omnet->name[event.module], cause ? cause->time : 0, event.time));
    RESERVE(omnet->text->pool, omnet->event, omnet->capacity, omnet->count + 1);
    omnet->event[omnet->count++] = event;
    return STATUS_OK;
}

/* The log opens with event 0, and creates its modules only after it. */
Status trace_read_omnet(TraceReader *reader, Text *text)
{
    Omnet omnet = {.reader = reader, .text = text};
    char *setup = NULL;
    reader->trace->reading = "OMNeT++ eventlog";
    if (reader->trace->timebase.bare)
        reader->trace->timebase = (Timebase){.unit = UNIT_S, .declared = true};
    for (;;) {
        char *line;
        TRY(text_line(text, &line));
        bool event = line && strncmp(line, "E ", 2) == 0;
        if (setup && (event || !line)) {
            TRY(read_event(&omnet, setup));
            setup = NULL;
        }
        if (!line)
            return STATUS_OK;
        if (strncmp(line, "E # 0 ", 6) == 0)
            FORMAT(text->pool, setup, "%s", line + 2);
        else if (event)
            TRY(read_event(&omnet, line + 2));
        else if (strncmp(line, "MC ", 3) == 0 || strncmp(line, "MF ", 3) == 0)
            TRY(read_module(&omnet, line + 3));
    }
}
