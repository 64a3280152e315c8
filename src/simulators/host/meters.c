/* Adding up the reports, and laying the processors' rounds side by side. */
#include "simulators/host/meters.h"

#include "base/number.h"
#include "io/directory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    WORK,
    MESSAGING,
    WAITING,
    SETUP,
    HINDERED,
    PEAK,
    WINDOWS,
    MESSAGES,
    NULL_MESSAGES,
    SIMULTANEOUS,
    TOTALS
};

/* As the adapters write it. */
typedef struct {
    float work, messaging, waiting, handled;
} Round;

typedef struct {
    Pool *pool;
    float *busiest, *most_work; /* by round */
    size_t rounds;
    double polls, polling;
    double shortest, longest; /* of the processors' times */
} Tallies;

static void add_totals(const WordList *words, const Names *names, Tallies *tallies, Meters *meters)
{
    double total[TOTALS];
    for (size_t i = 0; i < TOTALS; i++)
        total[i] = strtod(words->item[i], NULL) * (i <= HINDERED ? 1e-9 : 1);
    tallies->shortest = lesser(tallies->shortest, number_sum(total, SETUP));
    tallies->longest = greater(tallies->longest, number_sum(total, SETUP));
    meters->work += total[WORK];
    meters->most_work = greater(meters->most_work, total[WORK]);
    meters->messaging += total[MESSAGING];
    meters->setup_seconds = greater(meters->setup_seconds, total[SETUP]);
    meters->hindered += total[HINDERED];
    meters->peak_bytes = greater(meters->peak_bytes, total[PEAK]);
    meters->windows = greater(meters->windows, total[WINDOWS]);
    meters->messages += total[MESSAGES];
    meters->null_messages += total[NULL_MESSAGES];
    meters->simultaneous += total[SIMULTANEOUS];
    for (size_t i = TOTALS; i + 1 < words->count; i += 2) {
        uint32_t lp = names_find(names, words->item[i]);
        double events = strtod(words->item[i + 1], NULL);
        *(lp == NONE ? &meters->strangers : &meters->lp_events[lp]) += events;
        meters->events += events;
    }
}

static Status add_rounds(const Round *round, size_t count, Tallies *tallies)
{
    if (!tallies->busiest) {
        tallies->rounds = count;
        NEW(tallies->pool, tallies->busiest, count + 1);
        NEW(tallies->pool, tallies->most_work, count + 1);
    }
    for (size_t i = 0; i < count && i < tallies->rounds; i++) {
        tallies->busiest[i] = fmaxf(tallies->busiest[i], round[i].work + round[i].messaging);
        tallies->most_work[i] = fmaxf(tallies->most_work[i], round[i].work);
        tallies->polls += !(round[i].handled > 0);
        tallies->polling += round[i].handled > 0 ? 0 : round[i].messaging;
    }
    return STATUS_OK;
}

Status meters_read(Pool *pool, const char *directory, uint32_t processors, const Names *names,
                   bool *found, Meters *meters)
{
    SCRATCH(scratch);
    Tallies tallies = {.pool = &scratch, .shortest = HUGE_VAL};
    *meters = (Meters){0};
    NEW(pool, meters->lp_events, names->count);
    for (uint32_t processor = 0; processor < processors; processor++) {
        SCRATCH(reading);
        WordList words = {0};
        char name[32];
        char *rounds;
        size_t size;
        snprintf(name, sizeof name, "meter-%u", processor);
        TRY(directory_read_words(&reading, directory, name, &words));
        *found = words.count >= TOTALS;
        if (!*found)
            return STATUS_OK;
        add_totals(&words, names, &tallies, meters);
        snprintf(name, sizeof name, "rounds-%u", processor);
        TRY(directory_read(&reading, directory, name, &rounds, &size));
        TRY(add_rounds((const Round *)(void *)rounds, size / sizeof(Round), &tallies));
    }
    for (size_t i = 0; i < tallies.rounds; i++) {
        meters->critical += 1e-9 * tallies.busiest[i];
        meters->critical_work += 1e-9 * tallies.most_work[i];
    }
    meters->rounds = (double)tallies.rounds;
    meters->polling = 1e-9 * tallies.polling / greater(tallies.polls, 1);
    /* Those that end their set-up early wait for the last in the first round. */
    meters->seconds = tallies.rounds ? tallies.shortest : tallies.longest;
    return STATUS_OK;
}
