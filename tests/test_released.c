/* The promise of a release: its stored files open whole, and its commands keep their exit
 * statuses, JSON keys and CSV columns. A folder's answers.json has the released answers. */
#include "support.h"

/* `path` is like ".rows[2].speedup". "[]" is the first item. NULL if there is no such value. */
static const cJSON *follow(const cJSON *item, const char *path)
{
    while (item && *path) {
        size_t length = strcspn(path + 1, ".[");
        if (*path == '.')
            item = cJSON_GetObjectItemCaseSensitive(item, text_of("%.*s", (int)length, path + 1));
        else
            item = cJSON_IsArray(item) ? cJSON_GetArrayItem(item, (int)strtol(path + 1, NULL, 10))
                                       : NULL;
        path += 1 + length;
    }
    return item;
}

/* Numbers agree to 1e-9, relatively above 1. A timing only has to be a number. */
static bool keeps(const cJSON *released, const cJSON *today)
{
    if (!cJSON_IsNumber(released) || !cJSON_IsNumber(today))
        return cJSON_Compare(released, today, true);
    const char *key = strrchr(released->string, '.');
    if (key && (!strcmp(key, ".seconds") || !strcmp(key, ".events_per_second")))
        return true;
    return fabs(today->valuedouble - released->valuedouble) <=
           1e-9 * fmax(1, fabs(released->valuedouble));
}

/* Verdicts of release 0.1 that their data did not support. The number of events tells its files
 * from each other, and from those of later releases. */
static const struct {
    const char *command;
    double events;
    const char *key; /* it was true, and is false */
    int status;
} withdrawn[] = {
    /* Some 30 windows, with intervals of over 10%. */
    {"compare scenario.json windows.csv", 147, ".agrees", 3},
    {"trace events.csv", 161, ".agrees", 0},
    /* Our own engine's trace, whose last span is cut short. */
    {"trace events.csv", 4252, ".bursty", 0},
};

/* The answer's row in that table, or -1. */
static int withdrawal_of(const cJSON *answer)
{
    const cJSON *events = cJSON_GetObjectItem(cJSON_GetObjectItem(answer, "json"), ".events");
    for (int i = 0; events && i < (int)COUNT_OF(withdrawn); i++)
        if (strstr(answer->string, withdrawn[i].command) &&
            events->valuedouble == withdrawn[i].events)
            return i;
    return -1;
}

static const char *output_of(const cJSON *answer, const char *option)
{
    Run run = shell("cd stored && ep %s %s", answer->string, option);
    int row = withdrawal_of(answer);
    ck_assert_msg(run.status == (row < 0 ? number_at(answer, "exit") : withdrawn[row].status),
                  "%s %s: status %d: %.900s", answer->string, option, run.status, run.err);
    return run.out;
}

static void check_json(const cJSON *answer)
{
    cJSON *today = cJSON_Parse(output_of(answer, "--json"));
    int row = withdrawal_of(answer);
    for (const cJSON *value = item_at(answer, "json")->child; value; value = value->next) {
        const cJSON *found = follow(today, value->string);
        bool corrected = row >= 0 && !strcmp(value->string, withdrawn[row].key);
        ck_assert_msg(corrected ? cJSON_IsFalse(found) : keeps(value, found),
                      "%s: %s was %s, and is %.900s", answer->string, value->string,
                      cJSON_Print(value), found ? cJSON_Print(found) : "missing");
    }
    cJSON_Delete(today);
}

static void check_columns(const cJSON *answer)
{
    char *header = text_of("%s", output_of(answer, "--csv"));
    header[strcspn(header, "\n")] = '\0';
    for (const cJSON *column = item_at(answer, "csv")->child; column; column = column->next) {
        const char *found = strsep(&header, ",");
        ck_assert_msg(found && !strcmp(found, column->valuestring), "%s: the column %s is now %s",
                      answer->string, column->valuestring, found ? found : "missing");
    }
}

static void check_folder(const char *folder)
{
    ck_assert_int_eq(shell("cp -RL \"%s\" stored && chmod -R u+w stored", folder).status, 0);
    cJSON *answers = cJSON_Parse(get_file("stored/answers.json"));
    ck_assert_int_gt(cJSON_GetArraySize(answers), 0);
    for (const cJSON *answer = answers->child; answer; answer = answer->next) {
        if (cJSON_HasObjectItem(answer, "text")) {
            const char *text = output_of(answer, "");
            ck_assert_str_eq(text, string_at(answer, "text"));
        } else {
            check_json(answer);
            check_columns(answer);
        }
    }
    cJSON_Delete(answers);
}

TEST(released_files_give_the_released_answers)
{
    check_folder("$SOURCE/tests/released");
}

/* Where folder `index` starts in the colon-separated EPHOLD_RELEASED; NULL past the last. */
static const char *named_folder(int index)
{
    const char *list = getenv("EPHOLD_RELEASED");
    while (list && *(list += strspn(list, ":"))) {
        if (index-- == 0)
            return list;
        list += strcspn(list, ":");
    }
    return NULL;
}

static int named_folders(void)
{
    int count = 0;
    while (named_folder(count))
        count++;
    return count;
}

TEST_EACH(so_do_those_that_the_environment_names, named_folders())
{
    const char *folder = named_folder(_i);
    check_folder(text_of("%.*s", (int)strcspn(folder, ":"), folder));
}
