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
    uint32_t own; /* sends to itself */
} Account;

typedef struct {
    Pool *pool;
    const Trace *trace;
    double lookahead, start, horizon;
    const Graph *traffic; /* of the whole trace */
    Account *account;     /* by LP */
    uint32_t *unsampled;  /* by edge of `traffic`: the events that are left out */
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

static size_t edge_of(const Graph *traffic, const TraceEvent *event)
{
    size_t edge = traffic->first[event->source];
    for (size_t count = graph_degree(traffic, event->source); count > 1; count -= count / 2)
        edge += count / 2 * (traffic->target[edge + count / 2] <= event->target);
    return edge;
}

static inline void count_send(const Sample *sample, const TraceEvent *event, Account *sender)
{
    if (!is_sampled(sample, event)) {
        if (event->source != event->target)
            sample->unsampled[edge_of(sample->traffic, event)]++;
        return;
    }
    double increment = increment_of(sample, event);
    sender->sends++;
    sender->own += event->source == event->target;
    sender->sum += increment;
    sender->squares += increment * increment;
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
        if (event->source != NONE)
            count_send(sample, event, &account[event->source]);
    }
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
    for (uint32_t lp = 0; lp < sample->traffic->lps; lp++)
        TRY(fit_moments(&loads, &sample->account[lp], &fitted->pdf_of[lp]));
    return STATUS_OK;
}

static Status fit_empirical(const Sample *sample, Scenario *fitted)
{
    SCRATCH(scratch);
    const Trace *trace = sample->trace;
    uint32_t lps = sample->traffic->lps;
    size_t first[FIT_EMPIRICAL_LPS + 1];
    size_t sends = 0;
    double *increment;
    for (uint32_t lp = 0; lp < lps; lp++)
        first[lp] = sends += (size_t)sample->account[lp].sends;
    first[lps] = sends;
    NEW(&scratch, increment, sends);
    NEW(fitted->pool, fitted->pdfs, lps);
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++)
        if (is_sampled(sample, event))
            increment[--first[event->source]] = increment_of(sample, event);
#pragma omp parallel for schedule(dynamic) if (sends > THREADED_EVENTS)
    for (uint32_t lp = 0; lp < lps; lp++)
        sort_reals(increment + first[lp], first[lp + 1] - first[lp]);
    for (uint32_t lp = 0; lp < lps; lp++) {
        fitted->pdf_of[lp] = fitted->pdf_count++;
        fitted->pdfs[lp] = (Pdf){.kind = PDF_CONST};
        if (first[lp + 1] > first[lp])
            TRY(fit_quantiles(fitted->pool, increment + first[lp], first[lp + 1] - first[lp],
                              &fitted->pdfs[lp]));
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

/* Few events are left out, so it is quicker to take them off the recording's counts. Those are
 * whole but for the weight of an idle link, and do not count an LP's own events. */
static Status count_edges(const Sample *sample, Network *network)
{
    const Graph *traffic = sample->traffic;
    EdgeList edges = {0};
    TRY(edges_reserve(sample->pool, &edges, graph_edges(traffic) + traffic->lps));
    for (uint32_t lp = 0; lp < traffic->lps; lp++) {
        for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++) {
            double events = round(traffic->weight[e]) - sample->unsampled[e];
            if (events > 0 && traffic->target[e] != lp)
                TRY(edges_add(sample->pool, &edges, lp, traffic->target[e], events));
        }
        if (sample->account[lp].own)
            TRY(edges_add(sample->pool, &edges, lp, lp, sample->account[lp].own));
    }
    *network =
        (Network){.names = sample->trace->names, .directed = true, .reading = "fitted to a trace"};
    return graph_from_edges(sample->pool, traffic->lps, &edges, &network->graph);
}

Status fit_trace(Pool *pool, const Recording *recording, const ScenarioSpec *spec, Diag *diag,
                 Fit *fit)
{
    SCRATCH(scratch);
    const Trace *trace = &recording->trace;
    Sample sample = {.pool = pool,
                     .trace = trace,
                     .lookahead = spec->lookahead,
                     .traffic = &recording->scenario.network.graph};
    sample.start = find_start(recording);
    sample.horizon = fit_horizon(recording);
    Scenario increments = {.pool = pool};
    Network network;
    Scenario *scenario = &fit->scenario;
    *fit = (Fit){.horizon = sample.horizon};
    diag_progress(diag, "fitting", -1);
    NEW(&scratch, sample.account, trace->names.count);
    NEW(&scratch, sample.unsampled, graph_edges(sample.traffic));
    NEW(pool, increments.pdf_of, trace->names.count);
    count_events(&sample, sample.account);
    TRY(trace->names.count > FIT_EMPIRICAL_LPS ? fit_gammas(&sample, diag, &increments)
                                               : fit_empirical(&sample, &increments));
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
