/* A processor's report is two files of EPHOLD_WORK. meter-N has words that each end in a NUL: some
 * totals, and then a name and a count for each LP that had events. rounds-N has its MeterRounds. */
#include "meter.h"

#include "file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* With more ranks than cores, only time on the processor means anything. */
void meter_open(Meter *meter)
{
    const char *clock = session_text("EPHOLD_METER");
    *meter = (Meter){.active = clock,
                     .clock = clock && strcmp(clock, "cpu") == 0 ? CLOCK_THREAD_CPUTIME_ID
                                                                 : CLOCK_MONOTONIC,
                     .phase = PHASE_OFF,
                     .setup_seconds = stopwatch_age(),
                     .hindrance = stopwatch_hindrance()};
}

static void end_round(Meter *meter)
{
    if (meter->rounds == meter->round_capacity) {
        meter->round_capacity = 2 * meter->rounds + 1024;
        meter->round =
            session_grow(meter->round, meter->rounds, meter->round_capacity, sizeof *meter->round);
    }
    MeterRound *round = &meter->round[meter->rounds++];
    for (int phase = 0; phase < PHASES; phase++) {
        round->time[phase] = (float)(meter->total[phase] - meter->noted[phase]);
        meter->noted[phase] = meter->total[phase];
    }
    round->handled = (float)meter->handled;
    meter->handled = 0;
}

/* Reading CPU time is a system call, too dear for each message. Messages then count as work. */
void meter_switch(Meter *meter, Phase phase)
{
    if (meter->clock != CLOCK_MONOTONIC && phase == PHASE_MESSAGES)
        phase = PHASE_WORK;
    if (phase == meter->phase)
        return;
    int64_t now = stopwatch_read(meter->clock);
    if (meter->phase != PHASE_OFF)
        meter->total[meter->phase] += now - meter->since;
    if (meter->phase == PHASE_WAIT && meter->in_rounds)
        end_round(meter);
    meter->since = now;
    meter->phase = phase;
}

void meter_grow(Meter *meter, uint32_t lp)
{
    meter->events =
        session_grow(meter->events, meter->lps, 2 * (size_t)lp + 1, sizeof *meter->events);
    meter->lps = 2 * lp + 1;
}

static void write_totals(const Meter *meter, int64_t hindered, const Lps *lps, FILE *stream)
{
    const uint64_t totals[] = {(uint64_t)meter->total[PHASE_WORK],
                               (uint64_t)meter->total[PHASE_MESSAGES],
                               (uint64_t)meter->total[PHASE_WAIT],
                               (uint64_t)(1e9 * meter->setup_seconds),
                               (uint64_t)hindered,
                               (uint64_t)stopwatch_memory("VmHWM") -
                                   meter->round_capacity * sizeof *meter->round,
                               meter->windows,
                               meter->messages,
                               meter->null_messages,
                               meter->simultaneous};
    for (size_t i = 0; i < sizeof totals / sizeof *totals; i++)
        file_put_count(stream, totals[i], '\0');
    for (uint32_t lp = 0; lp < meter->lps && lp < lps->count; lp++) {
        if (!meter->events[lp])
            continue;
        if (lps->name[lp])
            fwrite(lps->name[lp], 1, strlen(lps->name[lp]) + 1, stream);
        else
            file_put_count(stream, lps->key[lp], '\0');
        file_put_count(stream, meter->events[lp], '\0');
    }
}

void meter_close(Meter *meter, uint32_t processor, const Lps *lps)
{
    if (!meter->active)
        return;
    meter_enter(meter, PHASE_OFF);
    meter->active = false;
    int64_t hindered = stopwatch_hindered(meter->hindrance);
    for (int totals = 0; totals < 2; totals++) {
        File file;
        char name[32];
        snprintf(name, sizeof name, "%s-%u", totals ? "meter" : "rounds", processor);
        bool opened = file_open(&file, session_text("EPHOLD_WORK"), name);
        if (opened && totals)
            write_totals(meter, hindered, lps, file.stream);
        else if (opened && meter->rounds)
            fwrite(meter->round, sizeof *meter->round, meter->rounds, file.stream);
        if (!opened || !file_commit(&file))
            session_refuse("%s: cannot be written: %s; make room there", file.path,
                           strerror(errno));
        file_close(&file);
    }
}
