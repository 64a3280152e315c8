/* Only a recording loads anything into the model. Any other run differs from the user's in ROSS's
 * options alone. */
#include "simulators/ross/adapter.h"

#include "base/number.h"
#include "base/words.h"
#include "io/directory.h"
#include "simulators/host/adapter.h"
#include "simulators/host/mpi.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define VERSION_LINE "ROSS Version: %s"
#define EXTRA_EVENTS "--extramem="

/* A rank keeps its executed events until GVT passes them, and ROSS aborts if it runs out during
 * GVT. This is room for 32 of the longest rounds below; 4,096 did not do for PHOLD on a busy
 * machine. */
enum { SPARE_EVENTS = 65536 };

const Tuning ross_tunings[] = {
    {"timewarp", "", {0}},
    {"timewarp", "--gvt-interval=128", {.batch = 16, .batches = 128, .kps = 16}},
    {"timewarp", "--batch=4 --gvt-interval=64 --nkp=128", {.batch = 4, .batches = 64, .kps = 128}},
    {"yawns", "--batch=1000000 --gvt-interval=1", {0}},
    {"yawns", "", {0}},
    {0}};

/* A copy of ephold-predict holds the first of these texts too. */
bool ross_detect(const ModelProcess *process)
{
    return model_library(process, "libROSS.so*") ||
           (mpi_is_loaded(process) && model_holds(process, "Total KPs") &&
            !model_holds(process, "EPHOLD_RANK_FILES"));
}

/* ROSS prints its version from a string that the compiler puts just before the format. */
static Status find_version(ModelProcess *model)
{
    SCRATCH(scratch);
    const char *library = model_library(model, "libROSS.so*");
    char *bytes;
    size_t size;
    TRY(directory_read(&scratch, NULL, library ? library : model->program, &bytes, &size));
    const char *at = bytes ? memmem(bytes, size, VERSION_LINE, strlen(VERSION_LINE)) : NULL;
    if (!at || at == bytes)
        return STATUS_OK;
    for (at--; at > bytes && isgraph((unsigned char)at[-1]);)
        at--;
    at += *at == 'v';
    if (isdigit((unsigned char)*at))
        FORMAT(model->pool, model->version, "%.40s", at);
    return STATUS_OK;
}

static Status load_recorder(ModelProcess *model, const Task *task, Diag *diag, WordList *options)
{
    static const char *const sources[] = {"ross/record.c", NULL};
    Pool *pool = model->pool;
    const char *library;
    TRY(adapter_build(pool, &(AdapterSpec){.name = "ross", .sources = sources}, diag, &library));
    TRY(word_list_set(pool, &model->environment, "LD_PRELOAD=%s:%s",
                      word_list_get(&model->environment, "LD_PRELOAD"), library));
    TRY(word_list_extend(
        pool, options,
        (const char *[]){"--event-trace=1", "--disable-output=0", "--stats-prefix=ephold", NULL}));
    TRY(word_list_add(pool, options, "--stats-path=%s/stats", task->work));
    return find_version(model);
}

/* ROSS reads options up to the first word that is none, and of two like ones the later wins. */
static size_t count_options(const ModelProcess *model)
{
    size_t at = 1;
    while (at < model->words.count && words_start(model->words.item[at], "--") &&
           model->words.item[at][2])
        at++;
    return at;
}

static Status insert_options(ModelProcess *model, const WordList *options)
{
    WordList words = {0};
    size_t count = count_options(model);
    for (size_t i = 0; i < count; i++)
        TRY(word_list_add(model->pool, &words, "%s", model->words.item[i]));
    TRY(word_list_extend(model->pool, &words, word_list_words(options)));
    TRY(word_list_extend(model->pool, &words, word_list_words(&model->words) + count));
    model->words = words;
    return STATUS_OK;
}

static Status add_room(const ModelProcess *model, WordList *options)
{
    double given = 0;
    for (size_t i = 1; i < count_options(model); i++)
        if (words_start(model->words.item[i], EXTRA_EVENTS))
            given = strtod(model->words.item[i] + strlen(EXTRA_EVENTS), NULL);
    return word_list_add(model->pool, options, EXTRA_EVENTS "%.0f", given + SPARE_EVENTS);
}

/* The recorder has given every link the least increment of the whole model. */
static Status add_lookahead(Pool *pool, const Links *links, Diag *diag, WordList *options)
{
    double least = HUGE_VAL;
    for (const Link *link = links->item; link < links->item + links->count; link++)
        least = lesser(least, link->delay);
    if (!(least > 0))
        return FAIL_INPUT(diag, "the model sends events with no delay, or too little for ROSS's "
                                "trace to show, and ROSS's conservative scheduler aborts on those; "
                                "use --sync timewarp");
    return isfinite(least) ? word_list_add(pool, options, "--cons-lookahead=%.6g", least)
                           : STATUS_OK;
}

static Status list_parallel(const ModelProcess *model, const Task *task, Diag *diag,
                            WordList *options)
{
    Pool *pool = model->pool;
    char *words;
    TRY(word_list_add(pool, options, "--synch=%d", task->protocol->optimistic ? 3 : 2));
    if (!task->protocol->optimistic)
        TRY(add_lookahead(pool, &task->scenario->network.links, diag, options));
    FORMAT(pool, words, "%s", task->tuning->options);
    for (const char *word; (word = words_next(&words));)
        TRY(word_list_add(pool, options, "%s", word));
    if (task->sizing)
        TRY(word_list_add(pool, options, "%s", task->sizing));
    return add_room(model, options);
}

/* The model is a parallel program, and keeps its ranks' files apart by itself. A printed line needs
 * nothing of ours, unless it has a colon to restore. */
static Status leave_alone(ModelProcess *model, const Task *task)
{
    WordList kept = {0};
    const char *own = word_list_get(&model->environment, "EPHOLD_USER_PRELOAD");
    bool plain = task->printed;
    for (size_t i = 1; i < model->words.count; i++)
        plain = plain && strcmp(model->words.item[i], ":") != 0;
    TRY(word_list_set(model->pool, &model->environment, "EPHOLD_RANK_FILES="));
    if (!plain)
        return STATUS_OK;
    for (const char *const *each = word_list_words(&model->environment); *each; each++)
        if (!words_start(*each, "EPHOLD_") && !words_start(*each, "LD_PRELOAD="))
            TRY(word_list_add(model->pool, &kept, "%s", *each));
    model->environment = kept;
    return own && *own ? word_list_set(model->pool, &model->environment, "LD_PRELOAD=%s", own)
                       : STATUS_OK;
}

Status ross_prepare(ModelProcess *model, const Task *task, Diag *diag)
{
    WordList options = {0};
    const char *end = word_list_get(&task->settings, "EPHOLD_END");
    if (word_list_get(&model->environment, "OMPI_COMM_WORLD_SIZE") ||
        word_list_get(&model->environment, "PMI_SIZE"))
        return FAIL_INPUT(diag, "the model was started by an MPI launcher; leave out mpirun, and "
                                "give the command of a sequential run");
    if (word_list_get(&task->settings, "EPHOLD_END_SECONDS"))
        return FAIL_INPUT(diag, "--end has a unit, but ROSS's times have none; give a bare number");
    if (task->kind == TASK_PARALLEL)
        TRY(list_parallel(model, task, diag, &options));
    else
        TRY(word_list_add(model->pool, &options, "--synch=1"));
    if (task->kind == TASK_RECORD)
        TRY(load_recorder(model, task, diag, &options));
    else if (end)
        TRY(word_list_add(model->pool, &options, "--end=%.15g", strtod(end, NULL)));
    TRY(word_list_extend(model->pool, &options, word_list_words(&task->options)));
    TRY(insert_options(model, &options));
    if (task->kind != TASK_PARALLEL)
        return STATUS_OK;
    TRY(leave_alone(model, task));
    return mpi_launch(model, task, diag);
}
