/* The model's first events are run on one rank and on all. ROSS prints how many LPs there are, and
 * its statistics of the first GVT name each LP's rank. */
#include "simulators/ross/layout.h"

#include "base/words.h"
#include "io/directory.h"
#include "io/path.h"
#include "simulators/ross/statistics.h"

#include <stdlib.h>
#include <string.h>

enum { LP_SAMPLE = 2 };

/* ROSS's buffer for statistics: its default, and room for an LP's sample. */
static const double usual_bytes = 8e6;
static const double sample_bytes = 128;

typedef struct {
    int32_t type, size;
    double gvt, wall_time;
} SampleHead;

typedef struct {
    uint32_t rank, kp, lp;
} LpSample;

static Status count_lps(Pool *pool, SessionRunner *runner, SessionSpec *run, Diag *diag,
                        Session *session, double *lps)
{
    char *log;
    TRY(path_resolve(pool, run->task.work, "log", &run->log));
    Status status = runner(pool, run, diag, session);
    TRY(directory_read(pool, NULL, run->log, &log, NULL));
    double end = strtod(word_list_get(&run->task.settings, "EPHOLD_END"), NULL);
    if (fabs(ross_statistic(log, "Simulation End Time") - end) > 0.01 + 1e-9 * end)
        return FAIL_INPUT(diag,
                          "%s: does not stop at ROSS's --end, which trials need; set g_tw_ts_end "
                          "before tw_init, and not after",
                          run->command[0]);
    TRY(status);
    *lps = ross_statistic(log, "Total LPs");
    if (*lps >= 1 && *lps < NONE)
        return STATUS_OK;
    return FAIL_INPUT(diag, "%s: did not print ROSS's line 'Total LPs'; leave its output as it is",
                      run->command[0]);
}

static Status read_ranks(Pool *pool, const SessionSpec *run, Diag *diag, Layout *layout)
{
    SCRATCH(scratch);
    char *bytes;
    size_t size = 0;
    SampleHead head;
    LpSample sample;
    uint32_t placed = 0;
    TRY(directory_read(&scratch, run->task.work, "stats/ephold-gvt.bin", &bytes, &size));
    NEW(pool, layout->rank, layout->lps);
    memset(layout->rank, 0xff, layout->lps * sizeof *layout->rank);
    for (size_t at = 0; bytes && at + sizeof head + sizeof sample <= size;
         at += sizeof head + (uint32_t)head.size) {
        memcpy(&head, bytes + at, sizeof head);
        memcpy(&sample, bytes + at + sizeof head, sizeof sample);
        if (head.type != LP_SAMPLE || sample.lp >= layout->lps ||
            sample.rank >= run->task.mapping->processors)
            continue;
        placed += layout->rank[sample.lp] == NONE;
        layout->rank[sample.lp] = sample.rank;
    }
    if (placed == layout->lps)
        return STATUS_OK;
    return FAIL_INPUT(diag,
                      "%s: ROSS's statistics place only %u of its %u LPs; use ROSS 8, and number "
                      "the LPs from 0 without gaps",
                      run->command[0], placed, layout->lps);
}

static Status count_on_ranks(Pool *pool, SessionRunner *runner, const SessionSpec *brief,
                             const Layout *layout, Diag *diag, SessionSpec *run, double *lps)
{
    static const char *const sampling[] = {"--engine-stats=1",
                                           "--lp-data=1",
                                           "--gvt-interval=1",
                                           "--num-gvt=1000000000",
                                           "--disable-output=0",
                                           "--stats-prefix=ephold",
                                           NULL};
    Session session;
    *run = *brief;
    run->task.sizing = layout->sizing;
    TRY(directory_temporary(pool, NULL, diag, &run->task.work));
    TRY(word_list_extend(pool, &run->task.options, sampling));
    TRY(word_list_add(pool, &run->task.options, "--stats-path=%s/stats", run->task.work));
    TRY(word_list_add(pool, &run->task.options, "--buffer-size=%.0f",
                      fmin(usual_bytes + sample_bytes * layout->lps, INT32_MAX)));
    return count_lps(pool, runner, run, diag, &session, lps);
}

/* Of an option such as --nlp=64, whose value is the number of LPs: its length up to the value. */
static int sizing_length(const char *word, uint32_t lps)
{
    const char *mark = strchr(word, '=');
    char *end;
    bool sizes = words_start(word, "--") && mark && strtod(mark + 1, &end) == lps && !*end;
    return sizes ? (int)(mark + 1 - word) : 0;
}

static Status refuse_growth(const SessionSpec *brief, uint32_t alone, double together, Diag *diag)
{
    uint32_t ranks = brief->task.mapping->processors;
    return FAIL_INPUT(diag,
                      "%s: has %u LPs on one rank and %.0f on %u, so a parallel run would be of "
                      "another model; %s",
                      brief->command[0], alone, together, ranks,
                      together != (double)alone * ranks ? "make its size independent of the ranks"
                      : alone % ranks
                          ? "choose a number of ranks that divides its LPs"
                          : "write out its option for the LPs of a rank, such as --nlp=N, and that "
                            "will be divided among the ranks");
}

Status ross_find_layout(Pool *pool, SessionRunner *runner, const SessionSpec *brief, Diag *diag,
                        Layout *layout)
{
    SCRATCH(scratch);
    uint32_t ranks = brief->task.mapping->processors;
    SessionSpec run = *brief;
    Session alone;
    double lps;
    run.task =
        (Task){.kind = TASK_SEQUENTIAL, .work = brief->task.work, .settings = brief->task.settings};
    TRY(count_lps(&scratch, runner, &run, diag, &alone, &lps));
    *layout = (Layout){.lps = (uint32_t)lps};
    TRY(count_on_ranks(&scratch, runner, brief, layout, diag, &run, &lps));
    double grown = lps;
    bool divides = grown == (double)layout->lps * ranks && layout->lps % ranks == 0;
    for (size_t i = 1; divides && lps != layout->lps && i < alone.model.words.count; i++) {
        const char *word = alone.model.words.item[i];
        int length = sizing_length(word, layout->lps);
        if (!length)
            continue;
        FORMAT(pool, layout->sizing, "%.*s%u", length, word, layout->lps / ranks);
        if (!words_start(word, "--end="))
            TRY(count_on_ranks(&scratch, runner, brief, layout, diag, &run, &lps));
    }
    return lps == layout->lps ? read_ranks(pool, &run, diag, layout)
                              : refuse_growth(brief, layout->lps, grown, diag);
}
