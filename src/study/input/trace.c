/* Reading a trace and its topology in one unit of time. */
#include "study/input/trace.h"

#include "io/path.h"
#include "scenario/lp_table.h"
#include "study/input/kind.h"
#include "study/input/recorded.h"

#include <math.h>

static Status read_topology(Pool *pool, const TraceInputSpec *spec, Timebase *timebase, Diag *diag,
                            Topology *topology)
{
    SCRATCH(reading);
    Text text;
    ReadSpec read = spec->scenario.read;
    read.timebase = timebase;
    read.ignore_weights = true;
    read.dialect.header = HEADER_AUTO; /* --header speaks of the trace */
    TRY(diag_locate(
        diag, text_open_in(&reading, spec->topology.text, read.dialect.encoding.text, diag, &text),
        "%s", spec->topology.origin));
    bool is_trace;
    TRY(input_is_trace(&text, &is_trace));
    if (is_trace)
        return FAIL_INPUT(diag,
                          "%s: %s is a trace, not a graph; name the file with the model's links",
                          spec->topology.origin, spec->topology.text);
    topology->name = spec->topology.text;
    return graph_read(pool, &text, &read, &topology->network);
}

/* The events do not keep their lines, so the files are read again. A pipe cannot be. */
static Status locate(const TraceInputSpec *spec, TraceSpec read, Sought *sought, Diag *diag)
{
    SCRATCH(scratch);
    Diag unheard = {0};
    Trace trace;
    bool files = true;
    for (size_t i = 0; i < spec->path_count; i++)
        files = files && path_is_file(spec->paths[i]);
    read.text = NULL;
    read.sought = sought;
    if (files && trace_read(&scratch, spec->paths, spec->path_count, &read, &unheard, &trace) ==
                     STATUS_MEMORY)
        return STATUS_MEMORY;
    return diag_locate(diag, STATUS_INPUT, "%s", sought->place ? sought->place : spec->paths[0]);
}

static Status read_sampling(Pool *pool, const Manifest *manifest, Diag *diag, Recording *recording)
{
    Sampling *sampling;
    const char *path;
    NEW(pool, sampling, 1);
    TRY(manifest_path(pool, manifest, "load", &path));
    TRY(load_profile_read(pool, path, &recording->trace, diag, &sampling->profile));
    recording->manifest = manifest;
    recording->sampling = sampling;
    return sampling_open(pool, manifest, &recording->trace, diag, sampling);
}

/* `manifest` is NULL unless the files are those that it names. */
static Status load_files(Pool *pool, const TraceInputSpec *spec, const Manifest *manifest,
                         Diag *diag, Recording *recording)
{
    Topology topology = {.trace = spec->paths[0]};
    TraceSpec read = spec->read;
    *recording = (Recording){0};
    read.timebase = spec->scenario.timebase;
    for (size_t i = 0; i < spec->path_count && !read.columns; i++)
        TRY(input_check_trace(spec->paths[i], read.dialect.encoding.text, diag));
    if (spec->topology.text)
        TRY(read_topology(pool, spec, &read.timebase, diag, &topology));
    TRY(trace_read(pool, spec->paths, spec->path_count, &read, diag, &recording->trace));
    if (topology.name)
        TRY(topology_adopt(pool, &topology, diag, &recording->trace));
    if (manifest)
        TRY(read_sampling(pool, manifest, diag, recording));
    Status status = recording_open(pool, &topology, &spec->scenario, spec->warmup, diag, recording);
    return topology.too_quick.source ? locate(spec, read, &topology.too_quick, diag) : status;
}

static Status load_directory(Pool *pool, const TraceInputSpec *spec, Diag *diag,
                             Recording *recording)
{
    TraceInputSpec files = *spec;
    RecordedFiles found;
    TRY(recorded_find(pool, spec->paths[0], diag, &found));
    files.paths = &found.events;
    files.topology = spec->topology.text ? spec->topology : (Setting){found.links, spec->paths[0]};
    files.warmup = found.manifest && isnan(spec->warmup) ? 0 : spec->warmup;
    Status status = load_files(pool, &files, found.manifest, diag, recording);
    if (status == STATUS_INPUT && recorded_is_outdated(&found))
        return load_directory(pool, spec, diag, recording);
    TRY(status);
    recording->directory = spec->paths[0];
    TRY(measured_read(recording->directory, diag, &recording->measured));
    return found.manifest ? recorded_complete(!spec->topology.text, diag, recording) : STATUS_OK;
}

Status trace_input_load(Pool *pool, const TraceInputSpec *spec, Diag *diag, Recording *recording)
{
    bool whole = path_is_directory(spec->paths[0]);
    if (whole && spec->path_count > 1)
        return FAIL_INPUT(diag, "%s: is a whole recording; leave out '%.80s'", spec->paths[0],
                          spec->paths[1]);
    TRY(whole ? load_directory(pool, spec, diag, recording)
              : load_files(pool, spec, NULL, diag, recording));
    if (!spec->lp_table.text)
        return STATUS_OK;
    return lp_table_read_places(&recording->scenario, &spec->lp_table, spec->scenario.read.dialect,
                                diag);
}

void trace_input_warn_dominant(const Recording *recording, Dominant dominant, const char *without,
                               Diag *diag)
{
    const Trace *trace = &recording->trace;
    const TraceEvent *event = &trace->event[dominant.event];
    if (dominant.share > 0)
        diag_warn(diag,
                  "one event is %.0f%% of all the work: that of LP '%.80s' at time %s, which took "
                  "%s. %s. "
                  "If the process only stalled there, record it again",
                  100 * dominant.share, scenario_name(&recording->scenario, event->target),
                  times_show(&trace->timebase, recording_run_time(recording, event->time), 6).text,
                  number_duration(trace->cost[dominant.event]).text, without);
}
