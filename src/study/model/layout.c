/* The model is asked anew each time, since its command may have changed. */
#include "study/model/layout.h"

#include "io/directory.h"
#include "study/record.h"

#include <stdlib.h>
#include <string.h>

/* It runs about so many events to show its mapping. */
enum { BRIEF_EVENTS = 100 };

/* It is given up after these seconds for MPI, and so many times its set-up. */
static const double start_seconds = 30;
static const double patience = 10;

const Simulator *layout_simulator(const MapSpec *spec, const Recording *recording)
{
    const Simulator *simulator = deployment_simulator(spec, recording);
    return simulator && simulator->find_layout ? simulator : NULL;
}

const Tuning *layout_tuning(const Simulator *simulator, const Protocol *protocol,
                            const char *options)
{
    for (const Tuning *tuning = simulator->tunings; tuning->protocol; tuning++)
        if (strcmp(tuning->protocol, protocol->name) == 0 &&
            (!options || strcmp(tuning->options, options) == 0))
            return tuning;
    return NULL;
}

static Time brief_end(const Trace *trace)
{
    size_t at = trace->count > BRIEF_EVENTS ? BRIEF_EVENTS : trace->count - 1;
    while (at + 1 < trace->count && trace->event[at].time == trace->event[0].time)
        at++;
    double time = trace->event[at].time + trace->origin;
    return (Time){time > 0 ? time : 1, trace->timebase.unit};
}

static Status map_by(Pool *pool, const Layout *layout, const Scenario *scenario, Diag *diag,
                     Mapping *mapping)
{
    NEW(pool, mapping->processor, scenario->lps);
    mapping->name = "the model's own";
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        char *end;
        unsigned long number = strtoul(scenario_name(scenario, lp), &end, 10);
        if (*end || number >= layout->lps)
            return FAIL_INPUT(diag,
                              "the model no longer matches the recording: it has no LP %.200s; "
                              "record it again, with the arguments that you launch it with",
                              scenario_name(scenario, lp));
        mapping->processor[lp] = layout->rank[number];
    }
    return STATUS_OK;
}

Status layout_find(Pool *pool, SessionSpec brief, const Recording *recording, Diag *diag,
                   Layout *layout, Mapping *mapping)
{
    SCRATCH(scratch);
    double setup = recording->manifest ? recording->manifest->setup_seconds : 1;
    brief.task.settings = (WordList){0};
    TRY(record_set_end(&scratch, brief_end(&recording->trace), &brief.task.settings));
    TRY(directory_temporary(&scratch, brief.task.work, diag, &brief.outputs));
    brief.doing = "finding the model's mapping";
    brief.time_limit = start_seconds + patience * mapping->processors * setup;
    TRY(brief.simulator->find_layout(pool, session_run_checked, &brief, diag, layout));
    return map_by(pool, layout, &recording->scenario, diag, mapping);
}
