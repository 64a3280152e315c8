/* Closing and merging bins. */
#include "load.h"

#include "file.h"

#include <stdlib.h>

/* The cells are at most some 16 MB in the file. Even a million LPs get enough bins to show a trend.
 */
enum { FIRST_LENGTH = 64, MOST_CELLS = 2000000, FEWEST_BINS = 8 };

static void merge(Load *load)
{
    for (uint32_t i = 0; i < load->count; i += 2) {
        Bin early = load->bin[i];
        Bin late = load->bin[i + 1];
        for (uint32_t lp = 0; lp < early.lps; lp++)
            late.work[lp] += early.work[lp];
        late.start = early.start;
        late.events += early.events;
        free(early.work);
        load->bin[i / 2] = late;
    }
    load->count /= 2;
    load->length *= 2;
}

static void close_bin(Load *load)
{
    Bin *bin = &load->bin[load->count++];
    *bin = load->open;
    bin->work = session_grow(NULL, 0, bin->lps, sizeof *bin->work);
    for (uint32_t lp = 0; lp < bin->lps; lp++) {
        bin->work[lp] = (float)load->work[lp];
        load->work[lp] = 0;
    }
    load->open.events = 0;
    bool full = load->count == MOST_BINS ||
                (load->count >= FEWEST_BINS && (uint64_t)load->count * bin->lps >= MOST_CELLS);
    if (full && load->count % 2 == 0)
        merge(load);
}

void load_prepare(Load *load, uint32_t lp)
{
    load->length = load->length ? load->length : FIRST_LENGTH;
    if (load->open.events == load->length)
        close_bin(load);
    if (lp < load->open.lps)
        return;
    uint32_t lps = lp + lp / 16 + 1;
    load->work = session_grow(load->work, load->open.lps, lps, sizeof *load->work);
    load->open.lps = lps;
}

void load_write(const Load *load, const Lps *lps, const TickScale *scale, FILE *stream)
{
    file_put_heading(stream, "start", scale, ',');
    file_put_heading(stream, "end", scale, ',');
    fputs("events,", stream);
    for (uint32_t lp = 0; lp < lps->count; lp++)
        file_put_count(stream, lps->key[lp], lp + 1 < lps->count ? ',' : '\n');
    for (uint32_t i = 0; i < load->count + (load->open.events > 0); i++) {
        const Bin *bin = i < load->count ? &load->bin[i] : &load->open;
        file_put_tick(stream, scale, bin->start, ',');
        file_put_tick(stream, scale, bin->end, ',');
        file_put_count(stream, bin->events, ',');
        for (uint32_t lp = 0; lp < lps->count; lp++) {
            int64_t work = lp >= bin->lps ? 0 : bin->work ? (int64_t)bin->work[lp] : load->work[lp];
            file_put_count(stream, (uint64_t)work, lp + 1 < lps->count ? ',' : '\n');
        }
    }
}

size_t load_bytes(const Load *load)
{
    size_t bytes = load->open.lps * sizeof *load->work;
    for (uint32_t i = 0; i < load->count; i++)
        bytes += load->bin[i].lps * sizeof *load->bin[i].work;
    return bytes;
}

void load_free(Load *load)
{
    while (load->count)
        free(load->bin[--load->count].work);
    free(load->work);
}
