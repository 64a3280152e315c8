/* A band of phases, a row for each processor, and the model's time below. */
#include "report/parts/timeline.h"

#include "report/render/value.h"

enum { WIDTH = 540, LEFT = 44, SPAN = 486, BAND = 22, TICKS = 3 };

static double left_of(const Timeline *timeline, uint32_t slice)
{
    return LEFT + SPAN * timeline->wall[slice];
}

static void write_phases(FILE *file, const View *view)
{
    const Timeline *timeline = view->timeline;
    const Timebase *timebase = &view->scenario->timebase;
    for (uint32_t first = 0, end = 0; first < timeline->slices; first = end) {
        while (end < timeline->slices && timeline->phase[end] == timeline->phase[first])
            end++;
        double left = left_of(timeline, first);
        double width = left_of(timeline, end) - left;
        int name = 'A' + timeline->phase[first];
        fprintf(file,
                "<rect class=\"phase\" x=\"%.1f\" y=\"1\" width=\"%.1f\" "
                "height=\"%d\"><title>phase %c: %s to %s</title></rect>\n",
                left, width, BAND - 4, name, times_show(timebase, timeline->time[first], 3).text,
                times_show(timebase, timeline->time[end], 3).text);
        if (width >= 11)
            fprintf(file,
                    "<text x=\"%.1f\" y=\"15\" text-anchor=\"middle\" "
                    "pointer-events=\"none\">%s%c</text>\n",
                    left + width / 2, width >= 70 ? "phase " : "", name);
    }
}

static void write_row(FILE *file, const View *view, uint32_t row, uint32_t top, uint32_t height)
{
    const Timeline *timeline = view->timeline;
    const BreakdownRow *whole = &view->breakdown->row[row];
    fprintf(file, "<text x=\"%d\" y=\"%u\" text-anchor=\"end\">P%u</text>\n", LEFT - 6,
            top + height / 2 + 4, whole->processor);
    fprintf(file,
            "<g><title>P%u works %s of the time</title><rect class=\"idle\" x=\"%d\" y=\"%u\" "
            "width=\"%d\" height=\"%u\"/>",
            whole->processor, value_share(whole->share[SPENT_WORK]).text, LEFT, top, SPAN, height);
    fprintf(file, "<path class=\"slice\" d=\"M%d %u", LEFT, top + height);
    for (uint32_t slice = 0; slice < timeline->slices; slice++)
        fprintf(file, "V%.1fH%.1f", top + height * (1 - timeline->busy[row][slice]),
                left_of(timeline, slice + 1));
    fprintf(file, "V%uz\"/></g>\n", top + height);
}

/* The model's time does not pass evenly, so each tick says what it is there. */
static void write_times(FILE *file, const View *view, uint32_t top)
{
    const Timeline *timeline = view->timeline;
    uint32_t slice = 0;
    for (int tick = 0; tick <= TICKS; tick++) {
        double wall = (double)tick / TICKS;
        while (slice + 1 < timeline->slices && timeline->wall[slice + 1] < wall)
            slice++;
        double part = clamp((wall - timeline->wall[slice]) /
                                greater(timeline->wall[slice + 1] - timeline->wall[slice], 1e-100),
                            0, 1);
        double time =
            timeline->time[slice] + part * (timeline->time[slice + 1] - timeline->time[slice]);
        fprintf(file,
                "<path d=\"M%.0f %uv4\" stroke=\"var(--soft)\"/><text x=\"%.0f\" y=\"%u\" "
                "text-anchor=\"%s\">%s</text>\n",
                LEFT + SPAN * wall, top - 2, LEFT + SPAN * wall, top + 16,
                !tick          ? "start"
                : tick < TICKS ? "middle"
                               : "end",
                times_show(&view->scenario->timebase, time, 3).text);
    }
}

static void draw(FILE *file, const void *subject)
{
    const View *view = subject;
    uint32_t rows = view->breakdown->rows;
    uint32_t pitch = rows <= 4 ? 44 : 22;
    uint32_t top = view->timeline->phases > 1 ? BAND : 0;
    fprintf(file,
            "<svg class=\"timeline\" viewBox=\"0 0 %d %u\" role=\"img\" aria-label=\"Work and "
            "waiting over the run\">\n",
            WIDTH, top + rows * pitch + 24);
    if (top)
        write_phases(file, view);
    for (uint32_t row = 0; row < rows; row++)
        write_row(file, view, row, top + row * pitch, pitch - 3);
    write_times(file, view, top + rows * pitch);
    fputs("</svg>\n<div class=\"legend\"><span><b style=\"color:var(--c0)\">&#9632;</b> work</span>"
          "<span><b style=\"color:var(--rule)\">&#9632;</b> waiting, messages and "
          "barriers</span></div>\n",
          file);
}

void timeline_draw(Report *report, const View *view, size_t choice)
{
    uint32_t phases = view->timeline->phases;
    report_plot(
        report,
        &(Plot){.title = "Work and waiting over the run",
                .caption = report_format(
                    report,
                    "Modelled from the recorded events. Width is wall time, and the ticks give the "
                    "model's time. %s",
                    phases > 1 ? report_format(report, "The load moves, in %u phases.", phases)
                               : "The load has one phase."),
                .draw = draw,
                .subject = view,
                .choice = choice});
}
