/* Parsing protocols and bounds on optimism. */
#include "cli/options/sync.h"

#include "cli/options/number_list.h"

#include <string.h>

/* In the order of Sync. */
static const Option engine_protocols = {.value = "yawns|cmb|cmb-demand|timewarp|threads",
                                        .takes = TAKES_CHOICE,
                                        .offset = offsetof(Options, run.sync)};

static Status parse_protocols(Pool *pool, const Setting *setting, Diag *diag, Protocols *protocols)
{
    char **names;
    size_t count;
    const char *known = "";
    bool listed[MOST_PROTOCOLS] = {0};
    bool all = words_among(setting->text, "all");
    for (const Protocol *protocol = protocol_table; protocol->name; protocol++)
        FORMAT(pool, known, "%s%s, ", known, protocol->name);
    TRY(words_split(pool, setting->text, ',', &names, &count));
    for (size_t i = 0; i < count && !all; i++) {
        const Protocol *protocol = protocol_named(names[i]);
        if (!protocol)
            return FAIL_INPUT(diag, "%s: '%.60s' is not a protocol; list some of %sor pass all",
                              setting->origin, names[i], known);
        listed[protocol - protocol_table] = true;
    }
    for (size_t i = 0; protocol_table[i].name; i++)
        if (all ? !protocol_table[i].threaded : listed[i])
            protocols->item[protocols->count++] = &protocol_table[i];
    return STATUS_OK;
}

static Status parse_bounds(Pool *pool, Diag *diag, Options *options)
{
    Setting times = {.origin = options->optimism.origin};
    NumberRule rule = LOOKAHEAD_RULE;
    char **items;
    size_t count;
    bool adaptive = false;
    rule.timebase = &options->scenario.timebase;
    TRY(words_split(pool, options->optimism.text, ',', &items, &count));
    for (size_t i = 0; i < count; i++) {
        if (words_among(items[i], "adaptive"))
            adaptive = true;
        else
            FORMAT(pool, times.text, "%s%s%s", times.text ? times.text : "", times.text ? "," : "",
                   items[i]);
    }
    Numbers *bounds = &options->bounds;
    TRY(number_list_parse(pool, &times, rule, diag, bounds));
    RESIZE(pool, bounds->value, bounds->count + 1);
    if (adaptive)
        bounds->value[bounds->count++] = OPTIMISM_ADAPTIVE;
    return STATUS_OK;
}

Status option_sync_settle(Pool *pool, CommandBit command, Diag *diag, Options *options)
{
    bool sweeps =
        command & (FOR_SCALE | FOR_TUNE | FOR_LAUNCH | FOR_VERIFY_MODEL) && options->sync.text;
    if (options->sync.text)
        TRY(sweeps ? parse_protocols(pool, &options->sync, diag, &options->protocols)
                   : option_set(pool, &engine_protocols, options->sync, diag, options));
    if (!options->optimism.text || !(sweeps || command == FOR_RUN))
        return STATUS_OK;
    TRY(parse_bounds(pool, diag, options));
    if (!sweeps && options->bounds.count > 1)
        return FAIL_INPUT(
            diag,
            "%s: '%.60s' is a list, and a run takes one bound; compare them with the scale command",
            options->optimism.origin, options->optimism.text);
    options->run.optimism = options->bounds.value[0];
    return STATUS_OK;
}
