/* What the tests share. Each test runs in a process and an empty directory of its own. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "predict/predict.h"

#include <cJSON.h>
#include <check.h>
#include <stdlib.h>
#include <string.h>

void test_register(const TTest *test, int count);

/* A test that runs `count` times, with _i counting. */
#define TEST_EACH(name, count)                                                                     \
    static void name(int _i);                                                                      \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        static const TTest test = {#name, name, __FILE__, __LINE__};                               \
        test_register(&test, (int)(count));                                                        \
    }                                                                                              \
    static void name(int _i __attribute__((unused)))
#define TEST(name) TEST_EACH(name, 1)

#define OK(call) ck_assert_msg((call) == STATUS_OK, "%s: %s", #call, diag.message)

/* Within a relative tolerance. NAN fails. */
#define CLOSE(actual, expected, tolerance)                                                         \
    check_close(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define HOLDS(text, part) check_holds(text, part, __FILE__, __LINE__)
void check_close(double actual, double expected, double tolerance, const char *what,
                 const char *file, int line);
void check_holds(const char *text, const char *part, const char *file, int line);

/* Both last for one test. */
extern Pool pool;
extern Diag diag;
void test_begin(void);
void test_end(void);

char *text_of(const char *format, ...) PRINTF_LIKE(1, 2);
void put_bytes(const char *path, const void *bytes, size_t count);
void put_file(const char *path, const char *text);
char *get_file(const char *path);

typedef struct {
    int status;
    const char *out, *err;
} Run;

/* Runs a shell command, in which `ep` is the program, $q is examples/queues.c built, and $SOURCE is
 * the checkout. */
Run shell(const char *format, ...) PRINTF_LIKE(1, 2);

/* The output of a command that must exit with `status`, with --json added. */
cJSON *json_of(int status, const char *format, ...) PRINTF_LIKE(2, 3);

/* `path` is like "rows.3.speedup". Truth values read as 1 and 0. */
cJSON *item_at(const cJSON *json, const char *path);
double number_at(const cJSON *json, const char *path);
const char *string_at(const cJSON *json, const char *path);

/* The command must exit with `status`, print nothing, and give one message that holds `part`. */
void check_refused(const char *command, int status, const char *part);

/* From the text of a graph file, or from a spec for the generator. A lookahead of 0 is 1. */
Scenario scenario_of(const char *graph, ScenarioSpec spec);
Prediction prediction_of(const Scenario *scenario, PredictSpec spec);

/* A directed graph of 3 to 12 LPs with weights, mixed PDFs, loads and grains, and perhaps dead
 * ends. The files are g.edg and lps.csv; `unit` scales time. */
void put_random_scenario(uint64_t seed, double unit, double weight_scale, bool renamed);

/* Gives a scenario's graph the `count` links, each both ways, and maps it. For `processor` NULL,
 * each LP has its own. */
Scenario scenario_with_links(const Link *links, size_t count, ScenarioSpec spec,
                             const uint32_t *processor);

#endif
