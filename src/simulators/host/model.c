/* Reading a process from /proc. */
#include "simulators/host/model.h"

#include "base/number.h"
#include "base/words.h"
#include "io/directory.h"
#include "io/path.h"
#include "io/process.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Status model_read(Pool *pool, pid_t pid, ModelProcess *model)
{
    const char *place;
    const char *link;
    char *maps;
    *model = (ModelProcess){.pool = pool, .pid = pid, .version = ""};
    FORMAT(pool, place, "/proc/%ld", (long)pid);
    FORMAT(pool, link, "%s/exe", place);
    TRY(path_canonical(pool, link, &model->program));
    FORMAT(pool, link, "%s/cwd", place);
    TRY(path_canonical(pool, link, &model->directory));
    TRY(directory_read_words(pool, place, "cmdline", &model->words));
    TRY(directory_read_words(pool, place, "environ", &model->environment));
    TRY(directory_read(pool, place, "maps", &maps, NULL));
    for (const char *line; (line = strsep(&maps, "\n"));)
        if (strstr(line, " r-xp ") && strchr(line, '/'))
            TRY(word_list_add(pool, &model->libraries, "%s", strchr(line, '/')));
    return STATUS_OK;
}

const char *model_library(const ModelProcess *model, const char *pattern)
{
    for (size_t i = 0; i < model->libraries.count; i++)
        if (fnmatch(pattern, strrchr(model->libraries.item[i], '/') + 1, 0) == 0)
            return model->libraries.item[i];
    return NULL;
}

bool model_holds(const ModelProcess *model, const char *text)
{
    for (size_t i = 0; i < model->libraries.count; i++) {
        const char *path = model->libraries.item[i];
        bool foreign = words_start(path, "/usr/lib") || words_start(path, "/lib") ||
                       strstr(path, "/libephold-");
        if ((!foreign || strcmp(path, model->program) == 0) && process_file_holds(path, text))
            return true;
    }
    return false;
}

const char *model_name(const ModelProcess *model)
{
    return strrchr(model->program, '/') + 1;
}

Status model_set_number(Pool *pool, WordList *environment, const char *name, double number)
{
    return word_list_set(pool, environment, "%s=%s", name, number_without_point(number).text);
}
