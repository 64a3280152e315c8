/* Comparing the ranks' copies of each file. */
#include "simulators/host/rank_files.h"

#include "base/names.h"
#include "io/directory.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 14 };

static bool is_start_of(const char *shorter, const char *longer)
{
    FILE *file[] = {fopen(shorter, "re"), fopen(longer, "re")};
    char bytes[2][CHUNK];
    bool is = file[0] && file[1];
    for (size_t count; is && (count = fread(bytes[0], 1, CHUNK, file[0]));)
        is = fread(bytes[1], 1, count, file[1]) == count && memcmp(bytes[0], bytes[1], count) == 0;
    for (size_t i = 0; i < COUNT_OF(file); i++) {
        is = is && !ferror(file[i]);
        if (file[i])
            fclose(file[i]);
    }
    return is;
}

/* The names are as adapters/preload/divert.c makes them. The longest copy comes first. */
static Status find_copies(Pool *pool, const char *path, uint32_t ranks, double began,
                          WordList *copies)
{
    const char *name = basename(path);
    const char *dot =
        *name && strrchr(name + 1, '.') ? strrchr(name + 1, '.') : name + strlen(name);
    off_t most = -1;
    for (uint32_t rank = 0; rank < ranks; rank++) {
        struct stat file;
        char *copy;
        FORMAT(pool, copy, "%.*s.rank%u%s", (int)(dot - path), path, rank, dot);
        if (stat(copy, &file) != 0 ||
            (double)file.st_ctim.tv_sec + 1e-9 * (double)file.st_ctim.tv_nsec < began)
            continue;
        TRY(word_list_add(pool, copies, "%s", copy));
        if (file.st_size > most) {
            most = file.st_size;
            copies->item[copies->count - 1] = copies->item[0];
            copies->item[0] = copy;
        }
    }
    return STATUS_OK;
}

static Status settle(Pool *pool, const char *path, uint32_t ranks, double began, RankFiles *files)
{
    SCRATCH(scratch);
    WordList copies = {0};
    bool one = true;
    TRY(find_copies(&scratch, path, ranks, began, &copies));
    if (!copies.count)
        return STATUS_OK;
    for (size_t i = 1; one && i < copies.count; i++)
        one = is_start_of(copies.item[i], copies.item[0]);
    if (!one || rename(copies.item[0], path) != 0)
        return word_list_add(pool, &files->apart, "%s", path);
    for (size_t i = 1; i < copies.count; i++)
        unlink(copies.item[i]);
    files->merged++;
    return STATUS_OK;
}

Status rank_files_settle(Pool *pool, const char *work, uint32_t ranks, double began,
                         RankFiles *files)
{
    SCRATCH(scratch);
    WordList written = {0};
    Names paths = {0};
    *files = (RankFiles){0};
    TRY(directory_read_words(&scratch, work, RANK_FILES_LIST, &written));
    for (size_t i = 0; i < written.count; i++)
        TRY(names_intern(&scratch, &paths, written.item[i], &(uint32_t){0}));
    for (uint32_t i = 0; i < paths.count; i++)
        TRY(settle(pool, names_get(&paths, i), ranks, began, files));
    return STATUS_OK;
}
