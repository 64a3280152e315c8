/* Sums over bins are kept, so that any stretch costs as little as one. */
#include "trace/recorded/load_profile.h"

#include "base/names_whole.h"
#include "io/table/table.h"

#include <math.h>
#include <string.h>

enum { START, END, EVENTS, FIRST_LP };

typedef struct {
    Pool *pool;
    Table *table;
    Trace *trace;
    TimeUnit unit;
    uint32_t *lp; /* by column, from FIRST_LP on */
    size_t columns;
    LoadProfile *profile;
    size_t capacity;
} ProfileReader;

static Status read_heading(ProfileReader *self, Pool *scratch)
{
    Table *table = self->table;
    const Row *row = &table->row;
    TRY(table_next(table));
    if (row->count <= FIRST_LP || strcmp(row->field[EVENTS], "events") != 0)
        return FAIL_AT(table->text, "is not the header start,end,events,LP...; record again");
    TRY(table_time_unit(table, row, START, &self->unit));
    self->columns = row->count;
    NEW(scratch, self->lp, row->count);
    for (size_t column = FIRST_LP; column < row->count; column++) {
        self->lp[column] = names_find_whole(&self->trace->names, row->field[column]);
        if (self->lp[column] == NONE)
            return FAIL_AT(table->text,
                           "the LP '%.80s' is not among the links; list every LP there",
                           row->field[column]);
    }
    return STATUS_OK;
}

static Status make_room(ProfileReader *self)
{
    LoadProfile *profile = self->profile;
    if (profile->bins + 1 < self->capacity)
        return STATUS_OK;
    self->capacity += self->capacity / 2 + 2;
    RESIZE(self->pool, profile->start, self->capacity);
    RESIZE(self->pool, profile->end, self->capacity);
    RESIZE(self->pool, profile->events, self->capacity);
    RESIZE(self->pool, profile->total, self->capacity);
    RESIZE(self->pool, profile->work, self->capacity * profile->lps);
    return STATUS_OK;
}

static Status read_bin(ProfileReader *self)
{
    const uint64_t most = UINT64_C(1) << 62;
    LoadProfile *profile = self->profile;
    Table *table = self->table;
    uint32_t bin = profile->bins;
    uint64_t count;
    if (table->row.count != self->columns)
        return FAIL_AT(table->text, "has %zu fields, and the header %zu; copy the recording again",
                       table->row.count, self->columns);
    TRY(make_room(self));
    TRY(table_time(table, START, self->unit, "start", &self->trace->timebase,
                   &profile->start[bin]));
    TRY(table_time(table, END, self->unit, "end", &self->trace->timebase, &profile->end[bin]));
    TRY(table_count(table, EVENTS, "number of events", most, &count));
    profile->start[bin] -= self->trace->origin;
    profile->end[bin] -= self->trace->origin;
    if (!count || profile->end[bin] < profile->start[bin] ||
        (bin && profile->start[bin] < profile->end[bin - 1]))
        return FAIL_AT(table->text, "is empty, or out of order; record again");
    profile->events[bin + 1] = profile->events[bin] + (double)count;
    profile->total[bin + 1] = profile->total[bin];
    double *work = profile->work + (size_t)(bin + 1) * profile->lps;
    memcpy(work, work - profile->lps, profile->lps * sizeof *work);
    for (size_t column = FIRST_LP; column < self->columns; column++) {
        TRY(table_count(table, column, "work", most, &count));
        work[self->lp[column]] += 1e-9 * (double)count;
        profile->total[bin + 1] += 1e-9 * (double)count;
    }
    profile->bins++;
    return STATUS_OK;
}

Status load_profile_read(Pool *pool, const char *path, Trace *trace, Diag *diag,
                         LoadProfile *profile)
{
    SCRATCH(scratch);
    ProfileReader self = {.pool = pool, .trace = trace, .profile = profile};
    *profile = (LoadProfile){.lps = trace->names.count};
    TRY(table_open_path(&scratch, path, (Dialect){.decimal = DECIMAL_POINT}, diag, &self.table));
    TRY(read_heading(&self, &scratch));
    NEW(pool, profile->events, 1);
    NEW(pool, profile->total, 1);
    NEW(pool, profile->work, profile->lps);
    for (;;) {
        TRY(table_next(self.table));
        if (!self.table->row.count)
            break;
        TRY(read_bin(&self));
    }
    if (!(profile->total[profile->bins] > 0))
        return FAIL_INPUT(diag, "%s: holds no work; record again", path);
    return STATUS_OK;
}

double load_profile_at_time(const LoadProfile *profile, double time)
{
    size_t bin = number_search(profile->end, profile->bins, time);
    double into = time - profile->start[bin];
    return (double)bin +
           (into > 0 ? lesser(into / (profile->end[bin] - profile->start[bin]), 1) : 0);
}

double load_profile_at_event(const LoadProfile *profile, double event)
{
    size_t bin = number_search(profile->events + 1, profile->bins, event);
    const double *before = profile->events + bin;
    return (double)bin + clamp((event - *before) / (before[1] - *before), 0, 1);
}

/* Of sums that lie `stride` apart. */
static inline double sum_at(const LoadProfile *profile, const double *sums, size_t stride,
                            double position)
{
    size_t bin = (size_t)lesser(position, profile->bins - 1);
    sums += bin * stride;
    return *sums + (position - (double)bin) * (sums[stride] - *sums);
}

double load_profile_total(const LoadProfile *profile, double from, double to)
{
    return sum_at(profile, profile->total, 1, to) - sum_at(profile, profile->total, 1, from);
}

static inline double work_of(const LoadProfile *profile, uint32_t lp, double from, double to)
{
    const double *sums = profile->work + lp;
    return greater(
        sum_at(profile, sums, profile->lps, to) - sum_at(profile, sums, profile->lps, from), 0);
}

void load_profile_add(const LoadProfile *profile, double from, double to, const uint32_t *owner,
                      const double *factor, double *load)
{
    for (uint32_t lp = 0; lp < profile->lps; lp++)
        load[owner ? owner[lp] : lp] += factor[lp] * work_of(profile, lp, from, to);
}

/* Chance is what sets the odd bins of the last quarter apart from its even ones. Those are two
 * eighths of the run, so between a quarter and a half it is the root of 6/16 as large. */
LoadChange load_profile_change(const LoadProfile *profile)
{
    uint32_t quarter = profile->bins / 4;
    uint32_t late = profile->bins - quarter;
    double share[] = {load_profile_total(profile, late, profile->bins),
                      load_profile_total(profile, late - 2 * quarter, late)};
    double moved = 0;
    double chance = 0;
    if (quarter < 2 || !(share[0] > 0 && share[1] > 0))
        return (LoadChange){.growth = 1};
    for (uint32_t lp = 0; lp < profile->lps; lp++) {
        double uneven = 0;
        for (uint32_t bin = late; bin + 1 < profile->bins; bin += 2)
            uneven += work_of(profile, lp, bin, bin + 1) - work_of(profile, lp, bin + 1, bin + 2);
        chance += fabs(uneven) / share[0];
        moved += fabs(work_of(profile, lp, late, profile->bins) / share[0] -
                      work_of(profile, lp, late - 2 * quarter, late) / share[1]) /
                 2;
    }
    const double *end = profile->end;
    double now = (profile->events[profile->bins] - profile->events[late]) /
                 (end[profile->bins - 1] - end[late - 1]);
    double before = (profile->events[late] - profile->events[late - quarter]) /
                    (end[late - 1] - end[late - quarter - 1]);
    return (LoadChange){.moved = greater(moved - sqrt(6.0 / 16) * chance, 0),
                        .growth = isfinite(now + before) ? now / before : 1};
}
