/* Reading a time at the current line. */
#include "io/text_time.h"

#include <math.h>

Status times_adopt_at(Timebase *timebase, Text *text, Time time, double *value)
{
    Status status = times_adopt(timebase, time, text->name, text->line, value, text->diag);
    return status == STATUS_OK ? status : text_locate(text, status);
}

Status times_read_written(Text *text, const char *field, TimeUnit implied, const char *what,
                          Time *time)
{
    Status status = times_parse(field, time, text->diag);
    if (status != STATUS_OK)
        return text_locate(text, diag_locate(text->diag, status, "the %s", what));
    if (!(time->value >= 0 && isfinite(time->value)))
        return FAIL_AT(text, "the %s is %.40s; it must be finite and at least 0", what, field);
    time->unit = time->unit ? time->unit : implied;
    return STATUS_OK;
}

Status times_read(Timebase *timebase, Text *text, const char *field, TimeUnit implied,
                  const char *what, double *value)
{
    Time time;
    TRY(times_read_written(text, field, implied, what, &time));
    return times_adopt_at(timebase, text, time, value);
}
