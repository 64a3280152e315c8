/* Estimating a graph, PDFs and a population from the events of a trace. */
#include "trace/fit.h"

#include "base/number.h"
#include "base/sort.h"
#include "scenario/build.h"
#include "scenario/loads.h"

#include <stdio.h>

enum { QUANTILES = 200 };

/* What arrives at one LP, and the increments that it sends, less the lookahead. */
typedef struct {
    double events, folded;
    double pending; /* the mean number of events that wait for it */
    double sends, sum, squares;
} Account;

typedef struct {
    Pool *pool;
    const Trace *trace;
    double lookahead, start, horizon;
    Account *account;  /* by LP */
    Graph sends;       /* a row for each sender, with an entry for each event, and no weights */
    double *increment; /* by entry, if the LPs get quantiles; else NULL */
} Sample;

static double find_start(const Recording *recording)
{
    const Trace *trace = &recording->trace;
    return clamp(recording->warmup, trace->event[0].time, trace->event[trace->count - 1].time);
}

double fit_horizon(const Recording *recording)
{
    const Trace *trace = &recording->trace;
    double last = trace->event[trace->count - 1].time;
    double longest = 0;
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++)
        if (event->source != NONE)
            longest = greater(longest, event->time - event->sent);
    return last - lesser(longest, (last - find_start(recording)) / 2);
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

static double increment_of(const Sample *sample, const TraceEvent *event)
{
    return greater(event->time - event->sent - sample->lookahead, 0);
}

/* A short event counts as a lookahead long, so that the fitted population keeps the real rate. */
static void count_events(const Sample *sample, Account *restrict account)
{
    const Trace *trace = sample->trace;
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        account[event->target].events++;
        if (is_folded(sample, event)) {
            account[event->target].folded++;
            continue;
        }
        double until = event->source == NONE
                           ? event->time
                           : greater(event->time, event->sent + sample->lookahead);
        account[event->target].pending +=
            greater(lesser(until, sample->horizon) - greater(event->sent, sample->start), 0) /
            greater(sample->horizon - sample->start, 1e-300);
        if (!is_sampled(sample, event))
            continue;
        double increment = increment_of(sample, event);
        account[event->source].sends++;
        account[event->source].sum += increment;
        account[event->source].squares += increment * increment;
    }
}

static Status take_sample(Pool *scratch, Sample *sample)
{
    const Trace *trace = sample->trace;
    uint32_t lps = trace->names.count;
    Graph *sends = &sample->sends;
    size_t entries = 0;
    NEW(scratch, sample->account, lps);
    count_events(sample, sample->account);
    sends->lps = lps;
    NEW(sample->pool, sends->first, (size_t)lps + 2);
    for (uint32_t lp = 0; lp < lps; lp++)
        sends->first[lp] = entries += (size_t)sample->account[lp].sends;
    sends->first[lps] = entries;
    NEW(sample->pool, sends->target, entries);
    if (lps <= FIT_EMPIRICAL_LPS)
        NEW(scratch, sample->increment, entries);
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        if (!is_sampled(sample, event))
            continue;
        size_t at = --sends->first[event->source];
        sends->target[at] = event->target;
        if (sample->increment)
            sample->increment[at] = increment_of(sample, event);
    }
    return STATUS_OK;
}

/* The means of equal slices of the sorted values, so that the overall mean is kept. */
static Status fit_quantiles(Pool *pool, const double *values, size_t count, Pdf *pdf)
{
    size_t slices = count < QUANTILES ? count : QUANTILES;
    double *means;
    NEW(pool, means, slices);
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
static Status fit_moments(Loads *loads, const Account *account, uint32_t *pdf)
{
    double count = account->sends;
    double mean = account->sum / greater(count, 1);
    double spread = 0; /* the squared coefficient of variation */
    if (mean > 1e-100)
        spread = greater(account->squares / (mean * mean) - count, 0) / greater(count - 1, 1);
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

static Status fit_gammas(const Sample *sample, Diag *diag, Scenario *fitted)
{
    SCRATCH(scratch);
    Loads loads = {.scenario = fitted, .diag = diag, .scratch = &scratch};
    for (uint32_t lp = 0; lp < sample->sends.lps; lp++)
        TRY(fit_moments(&loads, &sample->account[lp], &fitted->pdf_of[lp]));
    return STATUS_OK;
}

static Status fit_pdfs(const Sample *sample, Diag *diag, Scenario *fitted)
{
    const Graph *sends = &sample->sends;
    NEW(fitted->pool, fitted->pdf_of, sends->lps);
    if (!sample->increment)
        return fit_gammas(sample, diag, fitted);
    NEW(fitted->pool, fitted->pdfs, sends->lps);
#pragma omp parallel for schedule(dynamic) if (graph_edges(sends) > THREADED_EVENTS)
    for (uint32_t lp = 0; lp < sends->lps; lp++)
        sort_reals(sample->increment + sends->first[lp], graph_degree(sends, lp));
    for (uint32_t lp = 0; lp < sends->lps; lp++) {
        fitted->pdf_of[lp] = fitted->pdf_count++;
        fitted->pdfs[lp] = (Pdf){.kind = PDF_CONST};
        if (graph_degree(sends, lp))
            TRY(fit_quantiles(fitted->pool, sample->increment + sends->first[lp],
                              graph_degree(sends, lp), &fitted->pdfs[lp]));
    }
    return STATUS_OK;
}

/* Whole numbers in proportion, by rounding the running total. */
static void fit_population(const Sample *sample, Scenario *scenario)
{
    const Account *account = sample->account;
    double pending = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        pending += account[lp].pending;
    double running = 0;
    scenario->population = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        double share = pending > 0 ? account[lp].pending / pending
                                   : account[lp].events / (double)sample->trace->count;
        running += share * greater(round(pending), 1);
        scenario->events[lp] = (uint32_t)((uint64_t)round(running) - scenario->population);
        scenario->population += scenario->events[lp];
    }
}

/* Merges each row's entries by target, so that only the distinct ones have to be sorted. */
static Status count_edges(Sample *sample, Network *network)
{
    SCRATCH(scratch);
    Graph *graph = &sample->sends;
    uint32_t *events; /* by target, in one row */
    size_t capacity = 0;
    size_t edges = 0;
    NEW(&scratch, events, graph->lps);
    for (size_t lp = 0, entry = 0; lp < graph->lps; lp++) {
        for (; entry < graph->first[lp + 1]; entry++)
            if (!events[graph->target[entry]]++)
                graph->target[edges++] = graph->target[entry];
        graph->first[lp + 1] = edges;
        RESERVE(sample->pool, graph->weight, capacity, edges + 1);
        for (size_t e = graph->first[lp]; e < edges; e++) {
            graph->weight[e] = events[graph->target[e]];
            events[graph->target[e]] = 0;
        }
    }
    RESIZE(sample->pool, graph->target, edges);
    TRY(graph_tidy(graph));
    *network = (Network){*graph, sample->trace->names, true, "fitted to a trace"};
    return STATUS_OK;
}

Status fit_trace(Pool *pool, const Recording *recording, const ScenarioSpec *spec, Diag *diag,
                 Fit *fit)
{
    SCRATCH(scratch);
    const Trace *trace = &recording->trace;
    Sample sample = {.pool = pool, .trace = trace, .lookahead = spec->lookahead};
    sample.start = find_start(recording);
    sample.horizon = fit_horizon(recording);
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
        const Account *account = &sample.account[lp];
        fit->folded += (uint64_t)account->folded;
        scenario->grain[lp] *= 1 + account->folded / greater(account->events - account->folded, 1);
    }
    return STATUS_OK;
}
