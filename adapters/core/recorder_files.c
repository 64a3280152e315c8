/* The files of a checkpoint carry its number, as in events.3.csv, and the last ones carry none. */
#include "recorder_files.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { EVENTS, LINKS, LOAD, MENDED, RUN, FILES, NAME_SIZE = 40 };

static void name_file(int file, unsigned checkpoint, char name[static NAME_SIZE])
{
    static const char *const stems[] = {"events", "links", "load", "mended"};
    if (file == RUN)
        snprintf(name, NAME_SIZE, "run.json");
    else if (checkpoint)
        snprintf(name, NAME_SIZE, "%s.%u.csv", stems[file], checkpoint);
    else
        snprintf(name, NAME_SIZE, "%s.csv", stems[file]);
}

static void put_number(FILE *stream, const char *key, double number)
{
    fprintf(stream, "  \"%s\": ", key);
    file_put_real(stream, number, ',');
    putc('\n', stream);
}

static void put_text(FILE *stream, const char *key, const char *text)
{
    if (!text)
        return;
    fprintf(stream, "  \"%s\": ", key);
    file_put_json_string(stream, text);
    fputs(",\n", stream);
}

static void write_run(const Recorder *self, unsigned checkpoint, bool complete, FILE *stream)
{
    uint64_t kept = slices_events(&self->slices);
    double own = (double)(kept * sizeof(KeptEvent) + load_bytes(&self->load) +
                          self->links.slots * sizeof(Link) + self->adapter_bytes);
    fputs("{\n", stream);
    put_number(stream, "format", 1);
    put_text(stream, "simulator", session_text("EPHOLD_SIMULATOR"));
    put_text(stream, "simulator_version",
             self->version ? self->version : getenv("EPHOLD_SIMULATOR_VERSION"));
    put_text(stream, "command", session_text("EPHOLD_COMMAND"));
    put_text(stream, "program_digest", session_text("EPHOLD_PROGRAM_DIGEST"));
    put_number(stream, "events", (double)(self->events + self->shared_events));
    put_number(stream, "events_kept", (double)kept);
    put_number(stream, "shared_events", (double)self->shared_events);
    put_number(stream, "shared_seconds", 1e-9 * (double)self->shared_work);
    put_number(stream, "seconds", stopwatch_age());
    put_number(stream, "setup_seconds", self->setup_seconds);
    put_number(stream, "peak_bytes", fmax(stopwatch_memory("VmHWM") - own, self->setup_bytes));
    put_number(stream, "setup_bytes", self->setup_bytes);
    put_number(stream, "first_rank_bytes", self->setup.bytes[SETUP_FIRST_RANK]);
    put_number(stream, "divided_bytes", self->setup.bytes[SETUP_DIVIDED]);
    put_number(stream, "divided_seconds", self->setup.seconds[SETUP_DIVIDED]);
    fprintf(stream, "  \"complete\": %s,\n  \"links_stated\": %s,\n", complete ? "true" : "false",
            self->links_complete ? "true" : "false");
    put_text(stream, "stopped_by", self->stopped);
    put_text(stream, "time_unit", self->scale.unit);
    put_number(stream, "reached", tick_value(&self->scale, self->now));
    put_number(stream, "planned_end", tick_value(&self->scale, self->planned_end));
    put_number(stream, "checkpoint", checkpoint);
    fputs("  \"obstacles\": ", stream);
    obstacles_write(&self->obstacles, stream);
    fputs(",\n  \"slices\": ", stream);
    slices_write_list(&self->slices, stream);
    bool named = self->lps.count && self->lps.name[0];
    for (uint32_t lp = 0; named && lp < self->lps.count; lp++) {
        fputs(lp ? ", " : ",\n  \"names\": [", stream);
        file_put_json_string(stream, self->lps.name[lp]);
    }
    fputs(named ? "]\n}\n" : "\n}\n", stream);
}

/* Once the obstacles are mended, what went over no link has one, with its least increment. */
static void write_links(const Recorder *self, FILE *as_they_are, FILE *mended)
{
    Links tied = links_merge(&self->links, &self->obstacles.ties);
    links_write(&tied, &self->lps, &self->scale, self->links_complete, as_they_are);
    links_free(&tied);
    if (mended)
        links_write(&self->links, &self->lps, &self->scale, false, mended);
}

static bool write_files(const Recorder *self, unsigned checkpoint, bool complete, File *files)
{
    char name[NAME_SIZE];
    for (int file = 0; file < FILES; file++) {
        name_file(file, checkpoint, name);
        if ((file != MENDED || self->obstacles.count) &&
            !file_open(&files[file], self->directory, name))
            return false;
    }
    write_run(self, checkpoint, complete, files[RUN].stream);
    write_links(self, files[LINKS].stream, files[MENDED].stream);
    load_write(&self->load, &self->lps, &self->scale, files[LOAD].stream);
    slices_write(&self->slices, &self->lps, &self->scale, files[EVENTS].stream);
    bool whole = true;
    for (int file = 0; whole && file < FILES; file++)
        whole = !files[file].stream || file_flush(&files[file]);
    for (int file = 0; whole && file < FILES; file++)
        whole = (file == MENDED && !self->obstacles.count) || file_commit(&files[file]);
    return whole;
}

bool recorder_save(Recorder *recorder, bool last, bool complete)
{
    File *files = session_grow(NULL, 0, FILES, sizeof *files);
    struct sigaction ignore = {.sa_handler = SIG_IGN};
    struct sigaction usual;
    sigaction(SIGXFSZ, &ignore, &usual); /* a limit on file size is then like a full disk */
    bool saved = write_files(recorder, last ? 0 : recorder->checkpoint + 1, complete, files);
    for (int file = 0; file < FILES; file++)
        file_close(&files[file]);
    free(files);
    sigaction(SIGXFSZ, &usual, NULL);
    for (int file = 0; saved && recorder->checkpoint && file < RUN; file++) {
        char name[NAME_SIZE];
        char path[PATH_MAX + NAME_SIZE];
        name_file(file, recorder->checkpoint, name);
        snprintf(path, sizeof path, "%s/%s", recorder->directory, name);
        unlink(path);
    }
    recorder->checkpoint += saved;
    return saved;
}

static void complain(const File *file)
{
    fprintf(stderr,
            "ephold recorder: cannot write %s: %s; set EPHOLD_RECORD to another directory\n",
            file->path, strerror(errno));
}

/* A model that simulates several times gets events-2.csv and so on. */
static bool open_by_hand(const Recorder *self, const char *stem, File *file)
{
    char name[NAME_SIZE];
    if (self->simulation == 1)
        snprintf(name, sizeof name, "%s.csv", stem);
    else
        snprintf(name, sizeof name, "%s-%u.csv", stem, self->simulation);
    return file_open(file, self->directory, name);
}

void recorder_begin_by_hand(Recorder *recorder)
{
    for (char *slash = recorder->directory; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(recorder->directory, 0777);
    }
    mkdir(recorder->directory, 0777);
    if (!open_by_hand(recorder, "events", &recorder->events_file)) {
        complain(&recorder->events_file);
        fflush(NULL);
        _exit(EXIT_FAILURE); /* now, and not after a long run */
    }
    slices_write_heading(&recorder->scale, recorder->events_file.stream);
}

void recorder_end_by_hand(Recorder *recorder)
{
    File links = {0};
    if (!file_commit(&recorder->events_file)) {
        complain(&recorder->events_file);
    } else {
        if (open_by_hand(recorder, "links", &links))
            links_write(&recorder->links, &recorder->lps, &recorder->scale,
                        recorder->links_complete, links.stream);
        if (!links.stream || !file_commit(&links))
            complain(&links);
    }
    file_close(&links);
    file_close(&recorder->events_file);
    /* A few events, such as the one that stops the run, have no LP in any model. */
    if (recorder->shared_events > 10 + recorder->events / 100)
        fprintf(stderr,
                "ephold recorder: %" PRIu64 " of %" PRIu64 " events belong to no node and are left "
                "out; ephold-predict record counts them\n",
                recorder->shared_events, recorder->shared_events + recorder->events);
}
