/* The header and the rows of our own CSV trace. */
#include "trace/write.h"

#include "base/number.h"
#include "base/sort.h"

static bool sent_before(const TraceEvent *a, const TraceEvent *b, const void *context)
{
    (void)context;
    if (a->sent != b->sent)
        return a->sent < b->sent;
    if (a->source != b->source)
        return a->source < b->source;
    return a->target != b->target ? a->target < b->target : a->time < b->time;
}
SORT_DEFINE(sort_by_sending, TraceEvent, sent_before)

void trace_write_header(Output *output, double lookahead, TimeUnit unit)
{
    const char *name = unit ? times_unit_name(unit) : "";
    const char *joint = unit ? "_" : "";
    if (lookahead > 0)
        fprintf(output->file, "# lookahead: %s%s\n", number_exact(lookahead).text, name);
    fprintf(output->file, "source,target,send_time%s%s,receive_time%s%s\n", joint, name, joint,
            name);
}

Status trace_write_events(Output *output, const Names *names, TraceEvent *events, size_t count)
{
    sort_by_sending(events, count, NULL);
    for (size_t i = 0; i < count; i++) {
        if (events[i].source != NONE)
            output_csv_field(output->file, names_get(names, events[i].source));
        fputc(',', output->file);
        output_csv_field(output->file, names_get(names, events[i].target));
        fprintf(output->file, ",%.17g,%.17g\n", events[i].sent, events[i].time);
    }
    return output_check(output);
}
