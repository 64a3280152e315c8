/* Lists and ranges of numbers. */
#include "cli/options/number_list.h"

#include <math.h>
#include <stdio.h>

enum { MOST_NUMBERS = 1000 };

static Status add_number(double value, NumberRule rule, Diag *diag, Numbers *numbers)
{
    if (numbers->count == MOST_NUMBERS)
        return FAIL_INPUT(diag, "lists more than %d values; take larger steps", MOST_NUMBERS);
    NumberText rounded; /* so that 2.1 + 0.2 is 2.3 */
    snprintf(rounded.text, sizeof rounded.text, rule.whole ? "%.0f" : "%.14g", value);
    (void)number_parse(rounded.text, &numbers->value[numbers->count++]);
    return STATUS_OK;
}

/* NAN for what is no number. */
static Status parse_value(const char *text, const char *origin, Timebase *timebase, Diag *diag,
                          double *value)
{
    Time time;
    if (!timebase) {
        *value = number_parse(text, value) ? *value : NAN;
        return STATUS_OK;
    }
    TRY(times_parse(text, &time, diag));
    return times_adopt(timebase, time, origin, 0, value, diag);
}

static Status parse_end(const char *text, const char *origin, NumberRule rule, Diag *diag,
                        double *value)
{
    TRY(parse_value(text, origin, rule.timebase, diag, value));
    if (*value >= rule.low && *value <= rule.high && (!rule.whole || *value == floor(*value)))
        return STATUS_OK;
    if (rule.low < 1e-50)
        return FAIL_INPUT(diag, "'%.60s' is not allowed; give a number above 0 (from %g to %g)",
                          text, rule.low, rule.high);
    return FAIL_INPUT(diag, "'%.60s' is not allowed; give a %snumber from %g to %g", text,
                      rule.whole ? "whole " : "", rule.low, rule.high);
}

static Status add_item(const char *item, const char *origin, NumberRule rule, Diag *diag,
                       Numbers *numbers)
{
    SCRATCH(scratch);
    char **parts;
    size_t count;
    double first;
    double last;
    TRY(words_split(&scratch, item, ':', &parts, &count));
    TRY(parse_end(parts[0], origin, rule, diag, &first));
    if (count == 1) {
        TRY(add_number(first, rule, diag, numbers));
        numbers->value[numbers->count - 1] = first;
        return STATUS_OK;
    }
    TRY(parse_end(parts[1], origin, rule, diag, &last));
    bool times = count > 2 ? *parts[2] == 'x' : rule.factor > 0;
    double step = times ? rule.factor : 0.1;
    if (count > 2)
        TRY(parse_value(parts[2] + times, origin, times ? NULL : rule.timebase, diag, &step));
    if (count > 3 || last < first || !(step > times) || !isfinite(step))
        return FAIL_INPUT(
            diag, "'%.60s' is not a range; write FIRST:LAST:STEP, or FIRST:LAST:xFACTOR", item);
    for (int i = 0;; i++) {
        double value = times ? first * pow(step, i) : first + i * step;
        if (value > last * (1 + 1e-9))
            return STATUS_OK;
        TRY(add_number(value, rule, diag, numbers));
    }
}

Status number_list_parse(Pool *pool, const Setting *setting, NumberRule rule, Diag *diag,
                         Numbers *numbers)
{
    SCRATCH(scratch);
    char **items;
    size_t count = 0;
    numbers->count = 0;
    NEW(pool, numbers->value, MOST_NUMBERS);
    if (setting->text)
        TRY(words_split(&scratch, setting->text, ',', &items, &count));
    for (size_t i = 0; i < count; i++)
        TRY(diag_locate(diag, add_item(items[i], setting->origin, rule, diag, numbers), "%s",
                        setting->origin));
    return STATUS_OK;
}

Status number_list_single(const Setting *setting, NumberRule rule, Diag *diag, double *value)
{
    SCRATCH(scratch);
    Numbers numbers;
    TRY(number_list_parse(&scratch, setting, rule, diag, &numbers));
    if (numbers.count > 1)
        return FAIL_INPUT(diag,
                          "%s: '%.60s' is a list, and this command takes one number; write "
                          "decimals with a point, and sweep with the scale command",
                          setting->origin, setting->text);
    *value = numbers.count ? numbers.value[0] : *value;
    return STATUS_OK;
}
