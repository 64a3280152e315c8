/* A window counts towards the bins of its events, in proportion to their number. */
#include "plan/phase_losses.h"

#include "base/number.h"
#include "trace/window_costs.h"

static void add_window(const Phases *phases, const Window *window, double time, uint32_t *bin,
                       double *of_bin)
{
    for (size_t at = window->first > phases->first ? window->first : phases->first;
         at < window->last;) {
        while (phases_bin_start(phases, *bin + 1) <= at)
            ++*bin;
        size_t end = phases_bin_start(phases, *bin + 1) < window->last
                         ? phases_bin_start(phases, *bin + 1)
                         : window->last;
        of_bin[*bin] += time * (double)(end - at) / (double)(window->last - window->first);
        at = end;
    }
}

/* With no link cut, the lookahead is a bin's span. */
Status phase_losses_time_bins(const Recording *recording, const Phases *phases,
                              const Mapping *mapping, const Costs *costs, double *time)
{
    SCRATCH(scratch);
    const Trace *trace = &recording->trace;
    Scenario mapped = recording->scenario;
    WindowCosts replay;
    uint32_t bin = 0;
    scenario_map(&mapped, mapping);
    double barrier = mapped.uncut ? 0 : cost_barrier(costs, mapping->processors) / costs->event;
    double span =
        greater(trace->event[trace->count - 1].time - trace->event[phases->first].time, 1e-100);
    TRY(window_costs_open(
        &scratch, windows_all(recording, mapped.uncut ? span / phases->bins : mapped.lookahead),
        mapping, costs->message / costs->event, &replay));
    for (const WindowCost *played; (played = window_costs_next(&replay));)
        add_window(phases, &played->window, played->busiest + barrier, &bin, time);
    return STATUS_OK;
}

static void note_stretches(const Trace *trace, const Phases *phases, PhaseLoss *of_phase)
{
    for (uint32_t bin = 0; bin < phases->bins; bin++) {
        PhaseLoss *phase = &of_phase[phases->of_bin[bin]];
        bool begins = !bin || phases->of_bin[bin - 1] != phases->of_bin[bin];
        phase->stretches += begins;
        if (phase->stretches == 1 && begins)
            phase->start = trace->event[phases_bin_start(phases, bin)].time;
        if (phase->stretches == 1)
            phase->end = trace->event[phases_bin_start(phases, bin + 1) - 1].time;
    }
}

Status phase_losses_find(const Recording *recording, const Mapping *mapping, const Costs *costs,
                         double speedup, PhaseLosses *losses)
{
    SCRATCH(scratch);
    Phases phases;
    double time[MOST_PHASES] = {0};
    double of_bin[PHASE_BINS] = {0};
    double *work;
    *losses = (PhaseLosses){0};
    TRY(phases_find(recording, &phases));
    if (phases.count < 2)
        return STATUS_OK;
    size_t count = losses->count = phases.count;
    TRY(phases_weigh(&scratch, recording, &phases, &work));
    TRY(phase_losses_time_bins(recording, &phases, mapping, costs, of_bin));
    for (uint32_t bin = 0; bin < phases.bins; bin++)
        time[phases.of_bin[bin]] += of_bin[bin];
    note_stretches(&recording->trace, &phases, losses->phase);
    double whole = greater(number_sum(work, recording->scenario.lps * count), 1e-100);
    for (size_t k = 0; k < count; k++) {
        PhaseLoss *phase = &losses->phase[k];
        double share = time[k] / number_sum(time, count);
        for (uint32_t lp = 0; lp < recording->scenario.lps; lp++) {
            phase->work += work[lp * count + k] / whole;
            phase->busiest_lp =
                work[lp * count + k] > work[phase->busiest_lp * count + k] ? lp : phase->busiest_lp;
        }
        phase->speedup = speedup * phase->work / share;
        phase->loss = greater(share - speedup * phase->work / mapping->processors, 0);
    }
    return STATUS_OK;
}
