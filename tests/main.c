/* Each file is a test case, so CK_RUN_CASE=tests/sim/test_mpi.c runs only that one.
 * Otherwise the tests are dealt out among a few processes, each of which prints its own count. */
#include "support.h"

#include <sys/wait.h>
#include <unistd.h>

enum { MOST_WORKERS = 4 };

static struct {
    const TTest *test;
    int count;
} tests[2048];
static size_t test_count;

void test_register(const TTest *test, int count)
{
    if (test_count == COUNT_OF(tests))
        abort();
    tests[test_count].test = test;
    tests[test_count++].count = count;
}

static int run_share(size_t worker, size_t workers)
{
    Suite *suite = suite_create("ephold-predict");
    TCase *file = NULL;
    for (size_t i = worker; i < test_count; i += workers) {
        if (!file || strcmp(tests[i].test->file, tests[i - workers].test->file) != 0) {
            file = tcase_create(tests[i].test->file);
            tcase_add_checked_fixture(file, test_begin, test_end);
            tcase_set_timeout(file, 240);
            suite_add_tcase(suite, file);
        }
        tcase_add_loop_test(file, tests[i].test, 0, tests[i].count);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}

int main(void)
{
    char source[4096];
    const char *program = getenv("EPHOLD_PROGRAM");
    if (!program || !getcwd(source, sizeof source)) {
        fputs("Run the tests with 'make check'.\n", stderr);
        return 2;
    }
    unsetenv("SLURM_JOB_ID"); /* the tests keep to this machine */
    setenv("SOURCE", source, 1);
    snprintf(source, sizeof source, "%.*squeues", (int)(basename(program) - program), program);
    setenv("q", source, 1);
    pdf_disarm_gsl();
    if (getenv("CK_RUN_CASE") || getenv("CK_FORK"))
        return run_share(0, 1);
    size_t workers = (size_t)clamp((double)sysconf(_SC_NPROCESSORS_ONLN), 1, MOST_WORKERS);
    bool failed = false;
    for (size_t worker = 0; worker < workers; worker++) {
        pid_t child = fork();
        if (child == 0)
            return run_share(worker, workers);
        failed = failed || child < 0;
    }
    for (int status; wait(&status) > 0;)
        failed = failed || status != 0;
    return failed;
}
