/* The rows are read with their names as text, so plain files pay nothing for this. */
#include "trace/read/spelling.h"

#include "base/names_whole.h"

#include <stdio.h>
#include <string.h>

/* pandas writes a column of integers with gaps, such as the sources, as "3.0". */
static Status check_spelling(const Trace *trace, const char *place, Diag *diag)
{
    const TraceEvent *end = trace->event + trace->count;
    const TraceEvent *event = trace->event;
    while (event < end && event->source == NONE)
        event++;
    char whole[32];
    const char *name = event < end ? names_get(&trace->names, event->source) : "";
    size_t digits = strspn(name, "0123456789");
    if (digits >= sizeof whole || strcmp(name + digits, ".0") != 0)
        return STATUS_OK;
    uint32_t source = event->source;
    for (event = trace->event; event < end; event++)
        if (event->target == source)
            return STATUS_OK;
    snprintf(whole, sizeof whole, "%.*s", (int)digits, name);
    if (names_find(&trace->names, whole) == NONE)
        return STATUS_OK;
    return FAIL_INPUT(diag,
                      "%s: the source '%s' and the target '%s' would be two LPs; write each LP's "
                      "name in one way",
                      place, name, whole);
}

static bool is_mentioned(const Trace *trace, uint32_t lp)
{
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++)
        if (event->target == lp || event->source == lp)
            return true;
    return false;
}

/* Marks the words that are no LPs: gaps, and what rows that were left out brought. It stops at the
 * first that is one. */
static void find_ignored(const Trace *trace, bool *ignored)
{
    for (uint32_t lp = 0; lp < trace->names.count; lp++) {
        const char *name = names_get(&trace->names, lp);
        if (names_spell_whole(name, &(NumberText){0}))
            continue;
        if (!names_is_gap(name) && is_mentioned(trace, lp))
            return;
        ignored[lp] = true;
    }
}

Status spelling_settle(TraceReader *reader, const char *place, Diag *diag)
{
    SCRATCH(scratch);
    Trace *trace = reader->trace;
    Names plain;
    bool *ignored;
    uint32_t *lp;
    if (!trace->names.worded || trace->simulator)
        return STATUS_OK;
    NEW(&scratch, ignored, trace->names.count);
    find_ignored(trace, ignored);
    TRY(names_respell(reader->pool, &trace->names, ignored, &plain, &lp));
    if (!lp || !plain.count)
        return check_spelling(trace, place, diag);
    uint32_t nobody = names_find(&plain, "-1");
    for (uint32_t i = 0; i < trace->names.count; i++)
        lp[i] = lp[i] == nobody ? NONE : lp[i];
    for (TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        if (event->target != NONE && ignored[event->target])
            return FAIL_INPUT(diag,
                              "%s: an event has the gap '%s' as its target; name the LP that "
                              "executes it, or write -1 for none",
                              place, names_get(&trace->names, event->target));
        event->source = event->source == NONE ? NONE : lp[event->source];
        event->target = event->target == NONE ? NONE : lp[event->target];
        reader->unexecuted |= event->target == NONE;
    }
    trace->names = plain;
    return STATUS_OK;
}
