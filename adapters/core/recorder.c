/* The clock is read once between two events, so an event's cost includes the simulator's own work.
 * It stops for whatever the recorder does beyond counting. */
#include "recorder.h"

#include "recorder_files.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHORE_NS = 2000000 };

/* Of each so many events, a prime number, the first so many are timed. A kind of event is cheap if
 * the clock would add over a twentieth, and its mean follows about the latest so many. */
enum { CYCLE_EVENTS = 509, TIMED_EVENTS = 48, CHEAP_NS = 600, REMEMBERED = 64 };

/* Seconds. Checkpoints come soon and then ever more rarely, and take a fiftieth of the time at
 * most.
 */
static const double first_checkpoint = 0.5;
static const double longest_interval = 60;
static const double intervals_to_a_write = 50;
static const double progress_interval = 0.25;

static const int stop_signals[] = {SIGINT, SIGTERM};
static struct sigaction usual_actions[2];
static volatile sig_atomic_t signalled;
static unsigned simulations;
static pid_t owner; /* a child that the model forks has a copy of the recorder */

static void note_signal(int number)
{
    signalled = number;
}

static void find_directory(char directory[static PATH_MAX])
{
    const char *given = session_text("EPHOLD_RECORD");
    given = given ? given : "recorded";
    size_t length = *given != '/' && getcwd(directory, PATH_MAX - 1) ? strlen(directory) : 0;
    snprintf(directory + length, PATH_MAX - length, "%s%s", length ? "/" : "", given);
}

Recorder *recorder_open(TickScale scale)
{
    double keep = session_number("EPHOLD_KEEP", 0);
    if (simulations++ && keep > 0) {
        session_tell("again", "\n");
        return NULL;
    }
    Recorder *self = session_grow(NULL, 0, 1, sizeof *self);
    owner = getpid();
    self->scale = scale;
    self->running = NO_LP;
    self->simulation = simulations;
    self->by_hand = !(keep > 0);
    self->end = self->by_hand ? INT64_MAX : session_end(&scale);
    self->setup = setup_enter(SETUP_REPEATED);
    self->setup_seconds = stopwatch_age();
    self->setup_bytes = stopwatch_memory("VmRSS");
    self->deadline = self->setup_seconds + session_number("EPHOLD_FOR", HUGE_VAL);
    self->next_checkpoint =
        self->setup_seconds + session_number("EPHOLD_FIRST_CHECKPOINT", first_checkpoint);
    find_directory(self->directory);
    if (self->by_hand)
        recorder_begin_by_hand(self);
    else
        slices_open(&self->slices, keep);
    for (int i = 0; i < 2 && !self->by_hand; i++)
        sigaction(stop_signals[i],
                  &(struct sigaction){.sa_handler = note_signal, .sa_flags = SA_RESTART},
                  &usual_actions[i]);
    stopwatch_open(&self->watch);
    return self;
}

/* A full disk ends the recording. The model runs on, and its last checkpoint stands. */
static void save(Recorder *self, bool last, bool complete)
{
    if (self->closed || !self->events || getpid() != owner)
        return;
    bool saved = recorder_save(self, last, complete);
    const char *reason = strerror(errno);
    self->closed = last || !saved;
    if (!saved && !session_tell("unsaved", "%s", reason))
        fprintf(stderr, "ephold-predict: the recording cannot be written: %s\n", reason);
}

static void stop(Recorder *self, const char *reason)
{
    self->stopped = reason;
    save(self, true, false);
}

static void do_chores(Recorder *self)
{
    double age = self->by_hand ? 0 : stopwatch_age();
    if (signalled || age >= self->deadline) {
        stop(self, signalled ? "interrupt" : "for");
    } else if (age >= self->next_checkpoint) {
        save(self, false, false);
        self->next_checkpoint = age + fmax(fmin(3 * (age - self->setup_seconds), longest_interval),
                                           intervals_to_a_write * (stopwatch_age() - age));
    }
    if (age > self->next_progress) {
        Tick end =
            self->planned_end && self->planned_end < self->end ? self->planned_end : self->end;
        double share = tick_value(&self->scale, self->now) / tick_value(&self->scale, end);
        share = fmax(end == INT64_MAX ? 0 : share,
                     (age - self->setup_seconds) / (self->deadline - self->setup_seconds));
        session_tell("progress", "%" PRIu64 " %.0f", self->events, 1000 * fmin(share, 1));
        self->next_progress = age + progress_interval;
    }
    stopwatch_stall(&self->watch);
    self->next_chore = self->watch.now + CHORE_NS;
}

static KeptEvent *running_row(Recorder *self)
{
    return self->by_hand ? &self->row : &self->slice->event[self->slice->count];
}

void recorder_pause(Recorder *recorder)
{
    uint32_t lp = recorder->running;
    if (lp == NO_LP)
        return;
    UsualCost *usual = recorder->usual;
    int64_t cost = recorder->untimed ? (int64_t)usual->mean : stopwatch_lap(&recorder->watch);
    if (usual && !recorder->untimed) {
        usual->timed += usual->timed < REMEMBERED;
        usual->mean += ((float)cost - usual->mean) / (float)usual->timed;
    }
    recorder->running = NO_LP;
    if (lp == SHARED_LP) {
        recorder->shared_work += cost;
    } else if (recorder->by_hand) {
        recorder->row.cost = (float)cost;
        slices_write_event(&recorder->row, recorder->events - 1, 0, &recorder->lps,
                           &recorder->scale, recorder->events_file.stream);
    } else {
        load_add(&recorder->load, lp, recorder->now, cost);
        if (recorder->slice)
            recorder->slice->event[recorder->slice->count++].cost = (float)cost;
    }
}

bool recorder_advance(Recorder *recorder, uint32_t lp, Tick now)
{
    if (recorder->running == NO_LP)
        stopwatch_stall(&recorder->watch);
    recorder_pause(recorder);
    if (recorder->stopped)
        return false;
    recorder->now = now < recorder->end ? now : recorder->end;
    if (now >= recorder->end)
        stop(recorder, "end");
    else if (recorder->watch.now >= recorder->next_chore)
        do_chores(recorder);
    if (recorder->stopped)
        return false;
    recorder->running = lp;
    if (lp == SHARED_LP) {
        recorder->shared_events++;
        return false;
    }
    if (recorder->events++ == recorder->next_block && !recorder->by_hand) {
        recorder->slice = slices_begin_block(&recorder->slices, recorder->next_block);
        recorder->next_block += recorder->slices.length;
    }
    return recorder->slice || recorder->by_hand;
}

bool recorder_advance_sampled(Recorder *recorder, uint32_t lp, Tick now, UsualCost *usual)
{
    bool was_untimed = recorder->untimed;
    bool wanted = recorder_advance(recorder, lp, now);
    recorder->turn = recorder->turn + 1 < CYCLE_EVENTS ? recorder->turn + 1 : 0;
    recorder->usual = usual;
    recorder->untimed = !wanted && recorder->turn >= TIMED_EVENTS && usual->timed == REMEMBERED &&
                        usual->mean < CHEAP_NS;
    if (was_untimed && !recorder->untimed)
        stopwatch_skip(&recorder->watch);
    return wanted;
}

void recorder_set_origin(Recorder *recorder, Origin origin)
{
    uint64_t since = origin.cause ? recorder->events - origin.cause : 0;
    *running_row(recorder) = (KeptEvent){.sent = origin.sent,
                                         .time = recorder->now,
                                         .source = origin.source,
                                         .target = recorder->running,
                                         .since_cause = since < UINT32_MAX ? (uint32_t)since : 0};
    stopwatch_skip(&recorder->watch);
}

void recorder_close(Recorder *recorder, bool complete)
{
    if (!recorder || getpid() != owner)
        return;
    recorder_pause(recorder);
    if (recorder->by_hand)
        recorder_end_by_hand(recorder);
    else
        save(recorder, true, complete);
    for (int i = 0; i < 2 && !recorder->by_hand; i++)
        sigaction(stop_signals[i], &usual_actions[i], NULL);
    slices_free(&recorder->slices);
    load_free(&recorder->load);
    links_free(&recorder->links);
    links_free(&recorder->obstacles.ties);
    lps_free(&recorder->lps);
    free(recorder);
}
