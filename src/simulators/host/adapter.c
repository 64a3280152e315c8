/* Each build has a directory, which is named for all that went into it. */
#include "simulators/host/adapter.h"

#include "base/random.h"
#include "base/words.h"
#include "io/directory.h"
#include "io/output.h"
#include "io/path.h"
#include "io/process.h"
#include "simulators/host/sources.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = random_mix(hash + ((const unsigned char *)bytes)[i] + 1);
    return hash;
}

uint64_t adapter_stamp(const char *path)
{
    struct stat file = {0};
    stat(path, &file);
    uint64_t hash = random_mix(hash_bytes(0, path, strlen(path)) + (uint64_t)file.st_size);
    return random_mix(random_mix(hash + (uint64_t)file.st_mtim.tv_sec) +
                      (uint64_t)file.st_mtim.tv_nsec);
}

static Status find_cache(Pool *pool, Diag *diag, const char **cache)
{
    const char *given = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (given && *given)
        FORMAT(pool, *cache, "%s/ephold-predict/" VERSION, given);
    else if (home && *home)
        FORMAT(pool, *cache, "%s/.cache/ephold-predict/" VERSION, home);
    else
        return FAIL_INPUT(diag, "there is no place for the adapters; set XDG_CACHE_HOME");
    TRY(diag_locate(diag, output_directory(*cache, diag), "the adapters' cache (XDG_CACHE_HOME)"));
    return path_canonical(pool, *cache, cache);
}

/* `core` gets the paths of the core's C files. */
static Status write_sources(Pool *pool, const char *place, Diag *diag, WordList *core)
{
    for (const AdapterSource *source = adapter_sources; source->path; source++) {
        const char *path;
        const char *folder;
        TRY(path_resolve(pool, place, source->path, &path));
        TRY(path_directory(pool, path, &folder));
        TRY(output_directory(folder, diag));
        FILE *file = fopen(path, "we");
        bool whole = file && fwrite(source->bytes, 1, source->size, file) == source->size;
        if (!file || fclose(file) != 0 || !whole)
            return FAIL_SYSTEM(diag,
                               "%s: cannot be written: %s; set XDG_CACHE_HOME to another place",
                               path, strerror(errno));
        if (words_start(source->path, "core/") && path_has_extension(path, "c"))
            TRY(word_list_add(pool, core, "%s", path));
    }
    return STATUS_OK;
}

/* A variable such as CXX="ccache g++" holds several words. */
static Status start_command(Pool *pool, bool in_cxx, Diag *diag, WordList *command)
{
    const char *variable = in_cxx ? "CXX" : "CC";
    const char *given = getenv(variable);
    const char *found;
    char *words;
    FORMAT(pool, words, "%s", given && given[strspn(given, " \t")] ? given : in_cxx ? "c++" : "cc");
    for (const char *word; (word = words_next(&words));)
        TRY(word_list_add(pool, command, "%s", word));
    TRY(process_find(pool, command->count ? command->item[0] : "", &found));
    if (!found)
        return FAIL_INPUT(diag,
                          "the compiler %s was not found, and the adapter is built on first use; "
                          "install %s, or name one in %s",
                          command->count ? command->item[0] : "", in_cxx ? "g++" : "gcc", variable);
    const char *const common[] = {"-O2", "-fPIC", "-w", NULL};
    const char *const for_c[] = {"-std=c11", "-D_GNU_SOURCE", "-fvisibility=hidden", NULL};
    TRY(word_list_extend(pool, command, common));
    return word_list_extend(pool, command, in_cxx ? NULL : for_c);
}

static Status compile(const WordList *command, const char *name, Diag *diag)
{
    SCRATCH(scratch);
    bool succeeded;
    char *output;
    TRY(process_run_tool(&scratch, command, diag, &succeeded, &output));
    if (succeeded)
        return STATUS_OK;
    const char *error = strstr(output, "error") ? strstr(output, "error") : output;
    return FAIL_INPUT(
        diag,
        "the adapter %s does not build with %s (%.*s); set CC and CXX to the compilers "
        "that built the simulator, and see its page of the manual for the versions",
        name, command->item[0], (int)strcspn(error, "\n"), error);
}

/* The core's symbols are hidden, so that they cannot clash with a model's. */
static Status build_in(const char *place, const AdapterSpec *spec, Diag *diag, const char *library)
{
    SCRATCH(scratch);
    WordList core = {0};
    WordList link = {0};
    const char *object;
    const char *built;
    FORMAT(&scratch, object, "%s/core.o", place);
    FORMAT(&scratch, built, "%s/built.so", place);
    TRY(start_command(&scratch, false, diag, &core));
    TRY(start_command(&scratch, spec->in_cxx, diag, &link));
    if (spec->compiler)
        FORMAT(&scratch, link.item[0], "%s", spec->compiler);
    TRY(word_list_extend(&scratch, &core, (const char *[]){"-r", "-nostdlib", "-o", object, NULL}));
    TRY(write_sources(&scratch, place, diag, &core));
    TRY(word_list_extend(&scratch, &link, (const char *[]){"-shared", "-o", built, object, NULL}));
    for (const char *const *source = spec->sources; *source; source++) {
        if (spec->in_cxx && source[1]) /* as one unit, since a simulator's headers take seconds */
            TRY(word_list_add(&scratch, &link, "-include"));
        TRY(word_list_add(&scratch, &link, "%s/%s", place, *source));
    }
    TRY(word_list_extend(&scratch, &link, word_list_words(&spec->flags)));
    TRY(word_list_extend(&scratch, &link, (const char *[]){"-lm", "-ldl", NULL}));
    TRY(compile(&core, spec->name, diag));
    TRY(compile(&link, spec->name, diag));
    if (rename(built, library) == 0)
        return STATUS_OK;
    return FAIL_SYSTEM(diag, "%s: cannot be written: %s; set XDG_CACHE_HOME to another place",
                       library, strerror(errno));
}

Status adapter_build(Pool *pool, const AdapterSpec *spec, Diag *diag, const char **library)
{
    SCRATCH(scratch);
    const char *cache;
    const char *place;
    uint64_t hash = spec->installation ? adapter_stamp(spec->installation) : 0;
    for (const AdapterSource *source = adapter_sources; source->path; source++)
        hash = hash_bytes(hash, source->bytes, source->size);
    for (size_t i = 0; i < spec->flags.count; i++)
        hash = hash_bytes(hash, spec->flags.item[i], strlen(spec->flags.item[i]));
    TRY(find_cache(&scratch, diag, &cache));
    FORMAT(&scratch, cache, "%s/%s-%016" PRIx64, cache, spec->name, hash);
    FORMAT(pool, *library, "%s/libephold-%s.so", cache, spec->name);
    if (path_is_file(*library))
        return STATUS_OK;
    diag_progress(diag, "building the adapter, once", -1);
    TRY(output_directory(cache, diag));
    TRY(directory_temporary(&scratch, cache, diag, &place));
    return build_in(place, spec, diag, *library);
}

static Status prepend(Pool *pool, WordList *environment, const char *name, int length,
                      const char *item)
{
    const char *rest = word_list_get(environment, name);
    rest = rest ? rest : "";
    return word_list_set(pool, environment, "%s=%.*s%s%s", name, length, item, *rest ? ":" : "",
                         rest);
}

/* A blank ends a path in LD_PRELOAD, but not in LD_LIBRARY_PATH. */
Status adapter_preload(Pool *pool, const char *library, Diag *diag, WordList *environment)
{
    const char *name = strrchr(library, '/') + 1;
    if (strpbrk(library, ":;$"))
        return FAIL_INPUT(
            diag,
            "%s: the loader takes no path with one of : ; $ in it; set XDG_CACHE_HOME "
            "to another place",
            library);
    if (strchr(library, ' ')) {
        TRY(prepend(pool, environment, "LD_LIBRARY_PATH", (int)(name - library), library));
        library = name;
    }
    return prepend(pool, environment, "LD_PRELOAD", (int)strlen(library), library);
}
