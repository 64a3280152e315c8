/* Ward's clustering of the bins, by how each one's work is shared among the LPs. A count sketch,
 * which keeps Euclidean distances, stands for those shares. Clusters merge until the next merge
 * would lose more than chance explains, and a notable part of the whole. */
#include "trace/phases.h"

#include "base/number.h"
#include "base/random.h"

enum {
    WIDTH = 256,
    FEWEST_EVENTS = 100, /* in a bin */
    MOST_EVENTS = 8000,  /* that are sampled from one */
    FEWEST_BINS = 3      /* of a phase; one stall makes none */
};

/* Chance alone makes the last merge lose about (1 + sqrt(bins / WIDTH))^2, or three, times the
 * noise of one bin. */
static const double beyond_chance = 6;
static const double notable_share = 0.02;

typedef struct {
    double sketch[PHASE_BINS][WIDTH];
    double loss[PHASE_BINS][PHASE_BINS]; /* in the sum of squares, if those two merge */
    uint32_t size[PHASE_BINS];           /* 0 once it has merged into another */
    double energy, noise; /* sums of squares: of all the bins, and by chance in one */
} Clustering;

static void sketch_bin(const Recording *recording, const Phases *phases, uint32_t bin,
                       Clustering *self)
{
    size_t first = phases_bin_start(phases, bin);
    size_t last = phases_bin_start(phases, bin + 1);
    double *sketch = self->sketch[bin];
    double whole = 1e-100;
    double squares = 0;
    for (size_t i = first; i < last; i += (last - first) / MOST_EVENTS + 1) {
        uint64_t hash = random_mix(recording->trace.event[i].target + 1);
        double work = recording_work(recording, i);
        sketch[hash % WIDTH] += hash >> 63 ? work : -work;
        whole += work;
        squares += work * work;
    }
    for (size_t i = 0; i < WIDTH; i++) {
        sketch[i] /= whole;
        self->energy += sketch[i] * sketch[i];
    }
    self->noise += squares / (whole * whole) / phases->bins;
    self->size[bin] = 1;
    for (uint32_t other = 0; other < bin; other++) {
        double distance = 0;
        for (size_t i = 0; i < WIDTH; i++)
            distance += (sketch[i] - self->sketch[other][i]) * (sketch[i] - self->sketch[other][i]);
        self->loss[bin][other] = self->loss[other][bin] = distance / 2;
    }
}

/* The cheapest merge, as pair[0] < pair[1]; or the cheapest of a cluster that is too small. */
static double find_merge(const Clustering *self, uint32_t bins, bool small, uint32_t pair[2])
{
    double least = HUGE_VAL;
    for (uint32_t a = 0; a < bins; a++)
        for (uint32_t b = a + 1; self->size[a] && b < bins; b++)
            if (self->size[b] && self->loss[a][b] < least &&
                (!small || self->size[a] < FEWEST_BINS || self->size[b] < FEWEST_BINS)) {
                least = self->loss[a][b];
                pair[0] = a;
                pair[1] = b;
            }
    return least;
}

/* By the recurrence of Lance and Williams. */
static void merge(Clustering *self, uint32_t a, uint32_t b, Phases *phases)
{
    for (uint32_t c = 0; c < phases->bins; c++) {
        double own = self->size[c];
        if (own > 0 && c != a && c != b)
            self->loss[a][c] = self->loss[c][a] =
                ((self->size[a] + own) * self->loss[a][c] +
                 (self->size[b] + own) * self->loss[b][c] - own * self->loss[a][b]) /
                (self->size[a] + self->size[b] + own);
        if (phases->of_bin[c] == b)
            phases->of_bin[c] = (uint8_t)a;
    }
    self->size[a] += self->size[b];
    self->size[b] = 0;
    phases->count--;
}

Status phases_find(const Recording *recording, Phases *phases)
{
    SCRATCH(scratch);
    Clustering *self;
    uint32_t pair[2] = {0};
    NEW(&scratch, self, 1);
    *phases = (Phases){.first = trace_find_event(&recording->trace, recording->warmup)};
    phases->events = recording->trace.count - phases->first;
    phases->count = phases->bins =
        (uint32_t)clamp(floor((double)phases->events / FEWEST_EVENTS), 1, PHASE_BINS);
    for (uint32_t bin = 0; bin < phases->bins; bin++) {
        phases->of_bin[bin] = (uint8_t)bin;
        sketch_bin(recording, phases, bin, self);
    }
    double limit = beyond_chance * self->noise +
                   notable_share * greater(self->energy - phases->bins * self->noise, 0);
    while (find_merge(self, phases->bins, false, pair) < limit || phases->count > MOST_PHASES ||
           isfinite(find_merge(self, phases->bins, true, pair)))
        merge(self, pair[0], pair[1], phases);
    for (uint32_t bin = 0, count = 0; bin < phases->bins;
         bin++) /* a cluster is named for its first bin */
        phases->of_bin[bin] =
            self->size[bin] ? (uint8_t)count++ : phases->of_bin[phases->of_bin[bin]];
    return STATUS_OK;
}

Status phases_weigh(Pool *pool, const Recording *recording, const Phases *phases, double **work)
{
    NEW(pool, *work, (size_t)recording->scenario.lps * phases->count);
    for (uint32_t bin = 0; bin < phases->bins; bin++)
        for (size_t i = phases_bin_start(phases, bin), last = phases_bin_start(phases, bin + 1);
             i < last; i++)
            (*work)[(size_t)recording->trace.event[i].target * phases->count +
                    phases->of_bin[bin]] += recording_work(recording, i);
    return STATUS_OK;
}
