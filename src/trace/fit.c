/* Estimating a graph, PDFs and a population from the events of a trace. */
#include "trace/fit.h"

#include "base/number.h"
#include "base/sort.h"
#include "scenario/build.h"
#include "scenario/loads.h"

#include <stdio.h>

/* Up to this many LPs each get their own quantiles; more get the nearest gamma distribution. */
enum { MOST_EMPIRICAL_LPS = 256, QUANTILES = 200 };

typedef struct {
    Pool *pool;
    const Trace *trace;
    double lookahead, start, horizon;
    Graph sends;     /* a row for each sender, with an entry and its increment for each event */
    double *pending; /* by target: the mean number of events that wait for it */
    double *events, *folded; /* by target */
} Sample;

static double find_horizon(const Trace *trace, double start)
{
    double last = trace->event[trace->count - 1].time;
    double longest = 0;
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++)
        if (event->source != NONE)
            longest = greater(longest, event->time - event->sent);
    return last - lesser(longest, (last - start) / 2);
}

static bool is_folded(const Sample *sample, const TraceEvent *event)
{
    return event->source == event->target &&
           trace_is_short(sample->trace, event, sample->lookahead);
}

static bool is_sampled(const Sample *sample, const TraceEvent *event)
{
    return event->source != NONE && event->sent >= sample->start &&
           event->sent <= sample->horizon && !is_folded(sample, event);
}

/* A short event counts as a lookahead long, so that the fitted population keeps the real rate. */
static void count_events(Sample *sample)
{
    const Trace *trace = sample->trace;
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        sample->events[event->target]++;
        sample->folded[event->target] += is_folded(sample, event);
        if (is_folded(sample, event))
            continue;
        double until = event->source == NONE
                           ? event->time
                           : greater(event->time, event->sent + sample->lookahead);
        sample->pending[event->target] +=
            greater(lesser(until, sample->horizon) - greater(event->sent, sample->start), 0) /
            greater(sample->horizon - sample->start, 1e-300);
        if (is_sampled(sample, event))
            sample->sends.first[event->source]++;
    }
}

static Status take_sample(Pool *scratch, Sample *sample)
{
    const Trace *trace = sample->trace;
    uint32_t lps = trace->names.count;
    Graph *sends = &sample->sends;
    NEW(scratch, sample->pending, lps);
    NEW(scratch, sample->events, lps);
    NEW(scratch, sample->folded, lps);
    TRY(graph_allocate(sample->pool, lps, trace->count, sends));
    count_events(sample);
    for (uint32_t lp = 0; lp < lps; lp++)
        sends->first[lp + 1] += sends->first[lp];
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        if (!is_sampled(sample, event))
            continue;
        size_t at = --sends->first[event->source];
        sends->target[at] = event->target;
        sends->weight[at] = greater(event->time - event->sent - sample->lookahead, 0);
    }
    return STATUS_OK;
}

/* The means of equal slices of the sorted values, so that the overall mean is kept. */
static Status fit_quantiles(Pool *pool, double *values, size_t count, Pdf *pdf)
{
    size_t slices = count < QUANTILES ? count : QUANTILES;
    double *means;
    NEW(pool, means, slices);
    sort_reals(values, count);
    for (size_t unit = 0, i = 0, slice = 0; unit < count * slices;) {
        size_t next =
            (i + 1) * slices < (slice + 1) * count ? (i + 1) * slices : (slice + 1) * count;
        means[slice] += values[i] * (double)(next - unit) / (double)count;
        i += next == (i + 1) * slices;
        slice += next == (slice + 1) * count;
        unit = next;
    }
    return pdf_from_samples(pool, means, slices, pdf);
}

/* The parameters are rounded, so that LPs that are alike share a PDF. */
static Status fit_moments(Loads *loads, const double *values, size_t count, uint32_t *pdf)
{
    double mean = count ? number_sum(values, count) / (double)count : 0;
    double spread = 0; /* the squared coefficient of variation */
    for (size_t i = 0; i < count && mean > 0; i++)
        spread += pow(values[i] / mean - 1, 2) / greater((double)count - 1, 1);
    /* A gamma PDF by moments has shape 1 / spread and scale mean / shape. The mean goes to steps of
     * 2% and the shape to a power of two; a deviation under 1% of the mean (shape 1e4) is a
     * constant. */
    mean = mean > 1e-100 ? exp(round(log(mean) * 50) / 50) : 0;
    double shape = exp2(round(-log2(spread)));
    char spec[80];
    if (mean > 0 && shape < 1e4)
        snprintf(spec, sizeof spec, "gamma:%g:%g", shape, mean / shape);
    else
        snprintf(spec, sizeof spec, "const:%g", mean);
    return loads_set_pdf(loads, spec, (PdfSource){.place = "the fit"}, pdf);
}

static Status fit_pdfs(Sample *sample, Diag *diag, Scenario *fitted)
{
    SCRATCH(scratch);
    uint32_t lps = sample->sends.lps;
    Loads loads = {.scenario = fitted, .diag = diag, .scratch = &scratch};
    NEW(fitted->pool, fitted->pdf_of, lps);
    if (lps <= MOST_EMPIRICAL_LPS)
        NEW(fitted->pool, fitted->pdfs, lps);
    for (uint32_t lp = 0; lp < lps; lp++) {
        double *values = sample->sends.weight + sample->sends.first[lp];
        size_t count = graph_degree(&sample->sends, lp);
        if (lps > MOST_EMPIRICAL_LPS) {
            TRY(fit_moments(&loads, values, count, &fitted->pdf_of[lp]));
            continue;
        }
        fitted->pdf_of[lp] = fitted->pdf_count++;
        fitted->pdfs[lp] = (Pdf){.kind = PDF_CONST};
        if (count)
            TRY(fit_quantiles(fitted->pool, values, count, &fitted->pdfs[lp]));
    }
    return STATUS_OK;
}

/* Whole numbers in proportion, by rounding the running total. */
static void fit_population(const Sample *sample, Scenario *scenario)
{
    double pending = number_sum(sample->pending, scenario->lps);
    const double *share = pending > 0 ? sample->pending : sample->events;
    double total = number_sum(share, scenario->lps);
    double running = 0;
    scenario->population = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        running += share[lp] / total * greater(round(pending), 1);
        scenario->events[lp] = (uint32_t)((uint64_t)round(running) - scenario->population);
        scenario->population += scenario->events[lp];
    }
}

static Status count_edges(Sample *sample, Network *network)
{
    Graph *graph = &sample->sends;
    for (size_t e = 0; e < graph_edges(graph); e++)
        graph->weight[e] = 1;
    TRY(graph_tidy(graph));
    RESIZE(sample->pool, graph->target, graph_edges(graph));
    RESIZE(sample->pool, graph->weight, graph_edges(graph));
    *network = (Network){*graph, sample->trace->names, true, "fitted to a trace"};
    return STATUS_OK;
}

Status fit_trace(Pool *pool, const Recording *recording, const ScenarioSpec *spec, Diag *diag,
                 Fit *fit)
{
    SCRATCH(scratch);
    const Trace *trace = &recording->trace;
    Sample sample = {.pool = pool, .trace = trace, .lookahead = spec->lookahead};
    sample.start =
        clamp(recording->warmup, trace->event[0].time, trace->event[trace->count - 1].time);
    sample.horizon = find_horizon(trace, sample.start);
    Scenario increments = {.pool = pool};
    Network network;
    Scenario *scenario = &fit->scenario;
    *fit = (Fit){.horizon = sample.horizon};
    diag_progress(diag, "fitting", -1);
    TRY(take_sample(&scratch, &sample));
    TRY(fit_pdfs(&sample, diag, &increments));
    TRY(count_edges(&sample, &network));
    TRY(scenario_assemble(pool, &network, spec, diag, scenario));

    scenario->usual_pdf = NONE;
    scenario->pdfs = increments.pdfs;
    scenario->pdf_count = increments.pdf_count;
    scenario->pdf_of = increments.pdf_of;
    fit_population(&sample, scenario);

    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        scenario->grain[lp] = recording->scenario.grain[lp];
        fit->folded += (uint64_t)sample.folded[lp];
        scenario->grain[lp] *=
            1 + sample.folded[lp] / greater(sample.events[lp] - sample.folded[lp], 1);
    }
    return STATUS_OK;
}
