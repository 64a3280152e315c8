/* OMNeT++'s eventlog. A module is an LP, and an event is sent when its cause executes. */
#include "trace/read/formats.h"

#include "base/number.h"
#include "base/words.h"
#include "io/table/last_row.h"
#include "trace/read/causes.h"
#include "trace/read/connections.h"
#include "trace/read/stamp.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    double number;
    uint32_t module;
} Executed;

typedef struct {
    TraceReader *reader;
    Text *text;
    Modules modules;
    Connections connections;
    uint32_t hop;    /* the gate that the message being sent has left last, or NONE */
    size_t first;    /* the trace's index of this file's first event */
    Executed *event; /* by ascending number */
    size_t count, capacity;
    bool running;  /* the set-up is over, and the run is not */
    bool filtered; /* a cause was missing */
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

static Status read_module(Omnet *omnet, char *entry)
{
    enum { ID, PARENT, NAME, COMPOUND, TYPE, KEYS };
    static const char *const keys[KEYS] = {"id", "pid", "n", "cm", "t"};
    const char *value[KEYS] = {0};
    find_values(entry, keys, value, KEYS);
    if (!value[ID] || !value[NAME])
        return FAIL_AT(omnet->text, "the module's entry is cut short; it needs id and n");
    Modules *modules = &omnet->modules;
    uint32_t module;
    uint32_t parent = NONE;
    TRY(modules_intern(modules, value[ID], &module));
    if (value[PARENT] && strcmp(value[PARENT], "-1") != 0)
        TRY(modules_intern(modules, value[PARENT], &parent));
    if (value[TYPE])
        TRY(names_intern(modules->pool, &modules->types, value[TYPE], &modules->item[module].type));
    modules->item[module].compound |= value[COMPOUND] && strcmp(value[COMPOUND], "0") != 0;
    return text_locate(omnet->text,
                       modules_place(modules, module, parent, value[NAME], omnet->text->diag));
}

/* Either end may be a channel, or -1, and neither is a module. */
static Status read_call(Omnet *omnet, char *entry)
{
    static const char *const keys[] = {"sm", "tm"};
    const char *value[COUNT_OF(keys)] = {0};
    find_values(entry, keys, value, COUNT_OF(keys));
    if (!value[0] || !value[1])
        return STATUS_OK;
    uint32_t caller = names_find(&omnet->modules.ids, value[0]);
    uint32_t callee = names_find(&omnet->modules.ids, value[1]);
    return caller == NONE || callee == NONE ? STATUS_OK
                                            : modules_tie(&omnet->modules, caller, callee);
}

static Status read_direct_send(Omnet *omnet, char *entry)
{
    static const char *const keys[] = {"sm", "dm"};
    const char *value[COUNT_OF(keys)] = {0};
    uint32_t sender;
    uint32_t receiver;
    find_values(entry, keys, value, COUNT_OF(keys));
    if (!value[0] || !value[1])
        return FAIL_AT(omnet->text, "the direct send's entry is cut short; it needs sm and dm");
    TRY(modules_intern(&omnet->modules, value[0], &sender));
    TRY(modules_intern(&omnet->modules, value[1], &receiver));
    return modules_tie(&omnet->modules, sender, receiver);
}

/* Partitions connect their gates only at the start, so a connection that is `late` joins its ends.
 */
static Status read_connection(Omnet *omnet, char *entry, bool late)
{
    static const char *const keys[] = {"sm", "sg", "dm", "dg"};
    const char *value[COUNT_OF(keys)] = {0};
    Connections *connections = &omnet->connections;
    uint32_t from;
    uint32_t to;
    find_values(entry, keys, value, COUNT_OF(keys));
    if (!value[0] || !value[1] || !value[2] || !value[3])
        return FAIL_AT(omnet->text,
                       "the connection's entry is cut short; it needs sm, sg, dm and dg");
    TRY(connections_gate(connections, value[0], value[1], &from));
    TRY(connections_gate(connections, value[2], value[3], &to));
    connections_connect(connections, from, to);
    const Gate *gate = connections->gate;
    return late ? modules_join(&omnet->modules, gate[from].module, gate[to].module) : STATUS_OK;
}

/* Where the log has no entry for a connection, the message's next gate shows where it leads. */
static bool hop_is_open(const Omnet *omnet)
{
    return omnet->hop != NONE && omnet->connections.gate[omnet->hop].next == NONE;
}

/* A delay of zero is not written, and a channel that discards the message may not tell its own. */
static Status read_hop(Omnet *omnet, char *entry)
{
    enum { MODULE, GATE, DELAY, DISCARD, KEYS };
    static const char *const keys[KEYS] = {"sm", "sg", "pd", "d"};
    const char *value[KEYS] = {[DELAY] = "0", [DISCARD] = "0"};
    double delay;
    uint32_t from;
    find_values(entry, keys, value, KEYS);
    if (!value[MODULE] || !value[GATE] || !value[DELAY] || !value[DISCARD] ||
        !number_parse(value[DELAY], &delay) || !(delay == 0 || (delay >= 1e-18 && delay <= 1e19)))
        return FAIL_AT(omnet->text, "the hop's entry is cut short or damaged; it needs sm and sg, "
                                    "and a delay in seconds after any pd");
    TRY(connections_gate(&omnet->connections, value[MODULE], value[GATE], &from));
    if (hop_is_open(omnet))
        connections_connect(&omnet->connections, omnet->hop, from);
    omnet->hop = strcmp(value[DISCARD], "0") == 0 ? from : NONE;
    Gate *gate = &omnet->connections.gate[from];
    gate->delay = omnet->hop == NONE ? gate->delay : lesser(gate->delay, delay);
    return STATUS_OK;
}

static Status read_arrival(Omnet *omnet, char *entry)
{
    static const char *const keys[] = {"am", "ag"};
    const char *value[COUNT_OF(keys)] = {0};
    uint32_t to;
    find_values(entry, keys, value, COUNT_OF(keys));
    if (!value[0] || !value[1])
        return STATUS_OK;
    TRY(connections_gate(&omnet->connections, value[0], value[1], &to));
    connections_connect(&omnet->connections, omnet->hop, to);
    return STATUS_OK;
}

/* What the set-up causes was there at the start. A filtered log lacks other causes too. */
static const Executed *find_cause(Omnet *omnet, double number)
{
    const Executed *low = omnet->event;
    for (size_t count = omnet->count; count > 1; count -= count / 2)
        low += low[count / 2].number <= number ? count / 2 : 0;
    if (omnet->count && low->number == number)
        return low;
    if (number > 0 && !omnet->filtered)
        diag_warn(omnet->text->diag,
                  "%s:%" PRIu64 ": the cause, event %.0f, is unknown, so this event and its like "
                  "count as there from the start; record all modules from the start of the run",
                  omnet->text->name, omnet->text->line, number);
    omnet->filtered |= number > 0;
    return NULL;
}

static Status add_event(Omnet *omnet, Executed event, const Executed *cause, double time)
{
    const Module *module = omnet->modules.item;
    uint32_t index = cause ? (uint32_t)(omnet->first + (size_t)(cause - omnet->event)) : NONE;
    double sent = cause ? omnet->reader->trace->event[index].time : 0;
    TRY(trace_add(omnet->reader, omnet->text, cause ? module[cause->module].path : "",
                  module[event.module].path, sent, time));
    TRY(causes_add_index(omnet->reader, omnet->text, index));
    if (cause && sent == time)
        TRY(modules_tie(&omnet->modules, cause->module, event.module));
    RESERVE(omnet->text->pool, omnet->event, omnet->capacity, omnet->count + 1);
    omnet->event[omnet->count++] = event;
    return STATUS_OK;
}

/* Event 0 is the set-up, unless it delivers a message. */
static Status read_event(Omnet *omnet, char *entry)
{
    enum { NUMBER, TIME, CAUSE, MODULE, MESSAGE, KEYS };
    static const char *const keys[KEYS] = {"#", "t", "ce", "m", "msg"};
    const char *value[KEYS] = {0};
    double number[MESSAGE];
    Text *text = omnet->text;
    find_values(entry, keys, value, KEYS);
    for (size_t i = 0; i < MESSAGE; i++)
        if (!value[i] || !number_parse(value[i], &number[i]))
            return FAIL_AT(
                text, "the event's entry is cut short or damaged; it needs a number after '%s'",
                keys[i]);
    if (omnet->count && !(number[NUMBER] > omnet->event[omnet->count - 1].number))
        return FAIL_AT(
            text, "event %.40s is out of order; give the eventlog of one run, as OMNeT++ wrote it",
            value[NUMBER]);
    omnet->running = number[NUMBER] != 0 || (value[MESSAGE] && is_digit(*value[MESSAGE]));
    if (!omnet->running)
        return STATUS_OK;
    if (number[CAUSE] > number[NUMBER])
        return FAIL_AT(text,
                       "the cause, event %.40s, is later than its effect; give the eventlog as "
                       "OMNeT++ wrote it",
                       value[CAUSE]);
    Executed event = {.number = number[NUMBER]};
    double time;
    TRY(stamp_read(omnet->reader, text, value[TIME], UNIT_S, "time", &time));
    TRY(modules_intern(&omnet->modules, value[MODULE], &event.module));
    return add_event(omnet, event, find_cause(omnet, number[CAUSE]), time);
}

static Status read_entry(Omnet *omnet, char *line)
{
    char *rest = strchr(line, ' ');
    if (!rest)
        return STATUS_OK;
    *rest++ = '\0';
    if (strcmp(line, "SH") == 0)
        return read_hop(omnet, rest);
    if (strcmp(line, "ES") == 0 && hop_is_open(omnet))
        TRY(read_arrival(omnet, rest));
    omnet->hop = NONE;
    if (strcmp(line, "SD") == 0)
        return read_direct_send(omnet, rest);
    if (strcmp(line, "CC") == 0 || strcmp(line, "CF") == 0)
        return read_connection(omnet, rest, omnet->running && strcmp(line, "CC") == 0);
    if (strcmp(line, "E") == 0)
        return read_event(omnet, rest);
    if (strcmp(line, "MC") == 0 || strcmp(line, "MF") == 0)
        return read_module(omnet, rest);
    if (omnet->running && (strcmp(line, "MB") == 0 || strcmp(line, "CMB") == 0))
        return read_call(omnet, rest);
    omnet->running &= strcmp(line, "SE") != 0;
    return STATUS_OK;
}

/* OMNeT++ ends every line, and "pd 0.0" or "ce 3" may be what is left of a longer number. An
 * event's message comes after all that is read of it. */
static bool is_cut_short(const Omnet *omnet, const char *line)
{
    return omnet->text->at[-1] && omnet->count && !(*line == 'E' && strstr(line, " msg "));
}

Status trace_read_omnet(TraceReader *reader, Text *text)
{
    Trace *trace = reader->trace;
    Omnet omnet = {.reader = reader,
                   .text = text,
                   .modules = {.pool = text->pool},
                   .connections = {.modules = &omnet.modules},
                   .hop = NONE,
                   .first = trace->count};
    trace->reading = "OMNeT++ eventlog";
    trace->simulator = "omnetpp";
    /* The format has no other unit, so that is what the options' bare numbers mean. */
    if (trace->timebase.bare)
        trace->timebase = (Timebase){.unit = UNIT_S, .declared = true};
    for (;;) {
        char *line;
        TRY(text_line(text, &line));
        if (!line)
            break;
        if (is_cut_short(&omnet, line))
            last_row_warn_of_cut(text, text->line);
        else
            TRY(read_entry(&omnet, line));
    }
    TRY(modules_name_lps(&omnet.modules, reader->pool, trace));
    TRY(connections_export(&omnet.connections, reader->pool, trace));
    return modules_export(&omnet.modules, reader->pool, trace);
}
