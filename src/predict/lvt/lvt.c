/* Evolving profiles of local virtual time, and averaging them over realisations. */
#include "predict/lvt/lvt.h"

#include "base/number.h"
#include "base/random.h"
#include "pdf/student.h"

#include <math.h>
#include <omp.h>

typedef struct {
    const Graph *senders;
    const LvtSpec *spec;
    Random random;
    double *time;
    uint32_t *ready;
} Surface;

/* Sums over the steps since the point before, and over the last two quarters. */
typedef struct {
    double utilisation_at[LVT_POINTS], width_at[LVT_POINTS];
    double utilisation, width, earlier_width;
} Realisation;

/* By inversion. A large mean is split, since its exponential would vanish. */
static uint64_t poisson(Random *random, double mean, double none)
{
    if (mean > 64)
        return poisson(random, mean / 2, exp(-mean / 2)) +
               poisson(random, mean / 2, exp(-mean / 2));
    uint64_t count = 0;
    double left = random_uniform(random);
    double mass = none;
    while (left > mass && mass > 0) {
        left -= mass;
        mass *= mean / (double)++count;
    }
    return count;
}

static double increment(Surface *surface)
{
    const LvtSpec *spec = surface->spec;
    bool whole = spec->increments == INCREMENTS_USUAL ? spec->rule == RULE_OPTIMISTIC
                                                      : spec->increments == INCREMENTS_POISSON;
    return whole ? (double)poisson(&surface->random, 1, 1 / M_E)
                 : -log(random_uniform(&surface->random));
}

/* The local minima advance. Returns their share of the LPs. */
static double step_conservative(Surface *surface)
{
    const Graph *graph = surface->senders;
    uint32_t count = 0;
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        double earliest = HUGE_VAL;
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            earliest = lesser(earliest, surface->time[graph->target[e]]);
        surface->ready[count] = lp;
        count += surface->time[lp] <= earliest;
    }
    for (uint32_t i = 0; i < count; i++)
        surface->time[surface->ready[i]] += increment(surface);
    return (double)count / graph->lps;
}

/* All advance; then random LPs fall back to a random neighbour. Returns the mean advance. */
static double step_optimistic(Surface *surface)
{
    const Graph *graph = surface->senders;
    double *time = surface->time;
    double before = number_sum(time, graph->lps);
    for (uint32_t lp = 0; lp < graph->lps; lp++)
        time[lp] += increment(surface);
    /* q = 1 / (1 + b), where b is the mean number of sweeps, each of one try for every LP. */
    double sweeps = 1 / surface->spec->q - 1;
    int64_t drawn = (int64_t)poisson(&surface->random, sweeps, exp(-sweeps));
    int64_t made = surface->spec->sweeps == SWEEPS_K ? drawn : drawn - 1;
    for (int64_t tries = made * graph->lps; tries > 0; tries--) {
        /* The high 32 bits choose the LP, and the low 32 its neighbour. */
        uint64_t bits = random_next(&surface->random);
        uint32_t lp = (uint32_t)((bits >> 32) * graph->lps >> 32);
        uint64_t degree = graph_degree(graph, lp);
        if (degree)
            time[lp] = lesser(
                time[lp],
                time[graph->target[graph->first[lp] + ((bits & UINT32_MAX) * degree >> 32)]]);
    }
    return (number_sum(time, graph->lps) - before) / graph->lps;
}

/* The width is the variance of the local times (Ziganurova and Shchur 2018). */
static double width_of(const double *time, uint32_t lps)
{
    double mean = number_sum(time, lps) / lps;
    double squares = 0;
#pragma omp simd reduction(+ : squares)
    for (uint32_t lp = 0; lp < lps; lp++)
        squares += (time[lp] - mean) * (time[lp] - mean);
    return squares / lps;
}

static Status realise(Surface surface, const Profile *profile, Diag *diag, Realisation *run)
{
    SCRATCH(scratch);
    uint32_t lps = surface.senders->lps;
    uint64_t steps = surface.spec->steps;
    uint64_t half = steps / 2;
    NEW(&scratch, surface.time, lps);
    NEW(&scratch, surface.ready, lps);
    uint32_t point = 0;
    for (uint64_t step = 1; step <= steps; step++) {
        double utilisation = surface.spec->rule == RULE_CONSERVATIVE ? step_conservative(&surface)
                                                                     : step_optimistic(&surface);
        double width = width_of(surface.time, lps);
        double span = profile->step[point] - (point ? profile->step[point - 1] : 0);
        run->utilisation_at[point] += utilisation / span;
        run->width_at[point] = width;
        point += (double)step == profile->step[point];
        if (step > half) {
            run->utilisation += utilisation / (double)(steps - half);
            run->width += width / (double)(steps - half);
        } else if (step > half / 2) {
            run->earlier_width += 2 * width / (double)(half + half % 2);
        }
        if (diag && step % 16 == 0)
            diag_progress(diag, "stepping", -1);
    }
    return STATUS_OK;
}

/* Steps evenly spaced in their logarithm, without repeats. */
static void choose_points(uint64_t steps, Profile *profile)
{
    for (int i = 0; i < LVT_POINTS; i++) {
        double step = round(pow((double)steps, i / (LVT_POINTS - 1.0)));
        if (!profile->points || step > profile->step[profile->points - 1])
            profile->step[profile->points++] = step;
    }
}

static void summarise(const Realisation *runs, size_t count, Profile *profile)
{
    double earlier_width = 0;
    for (const Realisation *run = runs; run < runs + count; run++) {
        profile->utilisation += run->utilisation / (double)count;
        profile->width += run->width / (double)count;
        earlier_width += run->earlier_width / (double)count;
        for (uint32_t i = 0; i < profile->points; i++) {
            profile->utilisation_at[i] += run->utilisation_at[i] / (double)count;
            profile->width_at[i] += run->width_at[i] / (double)count;
        }
    }
    size_t stride = sizeof(Realisation) / sizeof(double);
    profile->utilisation_margin = student_margin(&runs->utilisation, stride, count);
    profile->width_margin = student_margin(&runs->width, stride, count);
    /* Growing, if the second half is wider than the quarter before it by a tenth and the margin. */
    profile->still_growing = profile->width > 1.1 * earlier_width + profile->width_margin;
}

Status lvt_run(const Graph *graph, const LvtSpec *spec, uint64_t seed, Diag *diag, Profile *profile)
{
    SCRATCH(scratch);
    Graph senders;
    Realisation *runs;
    TRY(graph_transpose(&scratch, graph, &senders));
    NEW(&scratch, runs, spec->realisations);
    *profile = (Profile){0};
    choose_points(spec->steps, profile);
    int failures = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : failures)
    for (uint64_t i = 0; i < spec->realisations; i++) {
        Surface surface = {.senders = &senders, .spec = spec, .random = random_stream(seed, i)};
        failures += realise(surface, profile, omp_get_thread_num() == 0 ? diag : NULL, &runs[i]) !=
                    STATUS_OK;
    }
    if (failures)
        return STATUS_MEMORY;
    summarise(runs, spec->realisations, profile);
    return STATUS_OK;
}
