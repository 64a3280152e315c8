/* Converting the options' times into the study's unit. */
#include "cli/options/times.h"

#include "cli/options/number_list.h"
#include "cli/options/sync.h"
#include "cli/options/table.h"
#include "scenario/balancer.h"

#include <string.h>

static Status settle_lookaheads(Pool *pool, CommandBit command, Diag *diag, Options *options)
{
    ScenarioSpec *scenario = &options->scenario;
    NumberRule rule = LOOKAHEAD_RULE;
    rule.timebase = &scenario->timebase;
    if (!options->lookahead.text)
        return STATUS_OK;
    return command == FOR_SCALE
               ? number_list_parse(pool, &options->lookahead, rule, diag, &options->lookaheads)
               : number_list_single(&options->lookahead, rule, diag, &scenario->lookahead);
}

static Status settle_period(CommandBit command, Diag *diag, Options *options)
{
    const Setting *period = &options->rebalance;
    NumberRule rule = LOOKAHEAD_RULE;
    rule.timebase = &options->scenario.timebase;
    if (!period->text || !(command & (FOR_RUN | FOR_SCALE)))
        return STATUS_OK;
    if (strchr(period->text, ','))
        return FAIL_INPUT(diag,
                          "%s: '%.60s' is a list; give one period, and write decimals with a point",
                          period->origin, period->text);
    if (!words_among(period->text, "auto"))
        return number_list_single(period, rule, diag, &options->run.rebalance);
    if (command == FOR_RUN)
        return FAIL_INPUT(diag,
                          "%s: a run takes a period, not auto; scale --rebalance auto finds one",
                          period->origin);
    options->run.rebalance = REBALANCE_AUTO;
    return STATUS_OK;
}

Status option_times_settle(Pool *pool, CommandBit command, Diag *diag, Options *options)
{
    const struct {
        const char *name;
        const TimeSetting *given;
        double *value;
    } times[] = {{"end", &options->end, &options->run.end},
                 {"warmup", &options->warmup, &options->run.warmup},

                 {"offset", &options->offset, &options->predict.offset}};
    Timebase *timebase = &options->scenario.timebase;
    *timebase = (Timebase){.unit = options->time_unit, .declared = options->time_unit != UNIT_NONE};
    TRY(settle_lookaheads(pool, command, diag, options));
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        const TimeSetting *given = times[i].given;
        if (given->origin && (option_find(times[i].name)->commands & command))
            TRY(diag_locate(
                diag, times_adopt(timebase, given->time, given->origin, 0, times[i].value, diag),
                "%s", given->origin));
    }
    TRY(settle_period(command, diag, options));
    return option_sync_settle(pool, command, diag, options);
}
