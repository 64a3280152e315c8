/* Each is a sweep of its own, whose warnings have been given already. */
#include "study/scale_again.h"

#include <stdio.h>

static ScaleSpec spec_like(const ScaleSpec *spec, const ScaleResult *result)
{
    ScaleSpec like = {.deployment.map = spec->deployment.map,
                      .trace = spec->trace,
                      .predict = spec->predict,
                      .processors = spec->processors,
                      .lookaheads = spec->lookaheads,
                      .protocols = result->protocols};
    like.deployment.map.save = (Setting){0};
    if (!spec->calibrate)
        return like;
    like.deployment.map.costs = result->costs;
    like.deployment.map.assumed = (Assumed){.event = result->assumed.event};
    return like;
}

static Status sweep(Pool *pool, const ScaleSpec *spec, Diag *diag, const ScaleSummary **summary)
{
    ScaleResult other = {0};
    Diag unheard = {0};
    Status status = scale_study(pool, spec, NULL, &unheard, &other);
    *summary = other.summaries;
    return status == STATUS_INPUT ? FAIL_INPUT(diag, "%s", unheard.message) : status;
}

static Status sweep_mended(Pool *pool, ScaleSpec mended, Diag *diag, ScaleResult *result)
{
    const Manifest *manifest = result->recording->manifest;
    if (!manifest || !manifest->obstacles || mended.trace.topology.text)
        return STATUS_OK;
    mended.deployment.map.partition.text = "best";
    mended.trace.path_count = 1;
    mended.trace.topology.origin = manifest->directory;
    TRY(manifest_path(pool, manifest, "mended", &mended.trace.topology.text));
    return sweep(pool, &mended, diag, &result->mended);
}

static Status sweep_tamed(Pool *pool, ScaleSpec spec, Diag *diag, ScaleResult *result)
{
    Dominant dominant = recording_find_dominant(result->recording);
    Recording *tamed;
    if (!(dominant.share > 0))
        return STATUS_OK;
    NEW(pool, tamed, 1);
    TRY(recording_tame(pool, result->recording, dominant.event, tamed));
    spec.recording = tamed;
    TRY(sweep(pool, &spec, diag, &result->tamed));
    char without[120];
    snprintf(without, sizeof without, "Without it the peak speed-up is %.3g, and not %.3g",
             result->tamed->peak_speedup, result->summaries->peak_speedup);
    trace_input_warn_dominant(result->recording, dominant, without, diag);
    return STATUS_OK;
}

Status scale_again(Pool *pool, const ScaleSpec *spec, Diag *diag, ScaleResult *result)
{
    if (!result->recording)
        return STATUS_OK;
    TRY(sweep_mended(pool, spec_like(spec, result), diag, result));
    return sweep_tamed(pool, spec_like(spec, result), diag, result);
}
