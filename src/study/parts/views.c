/* Choosing the rows to draw, and working their pictures out. */
#include "study/parts/views.h"

#include <string.h>

/* One that fits the memory beats one that does not. */
static bool beats(const ScaleSummary *summary, const ScaleRow *row, const ScaleRow *other)
{
    if (row == summary->recommended || other == summary->recommended)
        return row == summary->recommended;
    if (row->too_large != other->too_large)
        return other->too_large;
    return row->outlook.speedup > other->outlook.speedup;
}

/* The best at each count, in ascending order. Returns how many there are. */
static size_t choose_rows(const ViewsSpec *spec, const ScaleRow **best)
{
    const ScaleSummary *summary = spec->summary;
    size_t count = 0;
    for (const ScaleRow *row = summary->first; row < summary->first + summary->count; row++) {
        size_t at = 0;
        if (row->used < 2 || (spec->partition && row != summary->recommended &&
                              strcmp(row->partition, spec->partition) != 0))
            continue;
        while (at < count && best[at]->used < row->used)
            at++;
        bool is_new = at == count || best[at]->used > row->used;
        for (size_t i = count; is_new && i > at; i--)
            best[i] = best[i - 1];
        count += is_new;
        if (is_new || beats(summary, row, best[at]))
            best[at] = row;
    }
    return count;
}

/* Drops the count that is nearest to its neighbours, by ratio, until few enough are left. */
static size_t thin_out(const ScaleRow **best, size_t count, const ScaleRow *kept)
{
    for (; count > MOST_VIEWS; count--) {
        size_t dropped = 1;
        double least = HUGE_VAL;
        for (size_t i = 1; i + 1 < count; i++) {
            double gap = best[i + 1]->used / best[i - 1]->used;
            if (best[i] != kept && gap < least) {
                least = gap;
                dropped = i;
            }
        }
        for (size_t i = dropped; i + 1 < count; i++)
            best[i] = best[i + 1];
    }
    return count;
}

static Status view_make(Pool *pool, const ViewsSpec *spec, const Phases *phases,
                        const ScaleRow *row, View *view)
{
    SCRATCH(scratch);
    Levels *levels = &spec->planner->levels;
    const Costs *costs = row->protocol->threaded ? spec->thread_costs : spec->costs;
    Mapping mapping;
    view->row = *row;
    view->advised = row == spec->summary->recommended;
    view->scenario = spec->scenario;
    TRY(sweep_row_mapping(&scratch, spec->planner, spec->candidates, spec->summary, row, &mapping));
    TRY(quotient_make(levels, &mapping, row->outlook.binding, &view->quotient));
    if (row->protocol->pooled ||
        !isnan(row->finite.speedup)) /* the loads here are the steady ones */
        return STATUS_OK;
    NEW(pool, view->breakdown, 1);
    TRY(breakdown_make(levels, &mapping, row, costs, view->breakdown));
    if (!spec->recording)
        return STATUS_OK;
    NEW(pool, view->timeline, 1);
    return timeline_make(spec->recording, phases, &mapping, row, costs, view->breakdown,
                         view->timeline);
}

Status views_make(Pool *pool, const ViewsSpec *spec, Views *views)
{
    SCRATCH(scratch);
    const ScaleRow **best;
    Phases phases = {0};
    /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
    NEW(&scratch, best, spec->summary->count);
    size_t count = choose_rows(spec, best);
    *views = (Views){0};
    if (!count)
        return STATUS_OK;
    const ScaleRow *shown = *best;
    for (size_t i = 1; i < count; i++)
        shown = beats(spec->summary, best[i], shown) ? best[i] : shown;
    views->count = thin_out(best, count, shown);
    NEW(pool, views->item, views->count);
    if (spec->recording)
        TRY(phases_find(spec->recording, &phases));
    for (size_t i = 0; i < views->count; i++) {
        views->first_shown = best[i] == shown ? i : views->first_shown;
        TRY(view_make(pool, spec, &phases, best[i], &views->item[i]));
    }
    return STATUS_OK;
}
