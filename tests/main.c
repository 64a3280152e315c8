/* Each file is a test case, so CK_RUN_CASE=tests/sim/test_mpi.c runs only that one. */
#include "support.h"

#include <unistd.h>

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

int main(void)
{
    char source[4096];
    if (!getenv("EPHOLD_PROGRAM") || !getcwd(source, sizeof source)) {
        fputs("Run the tests with 'make check'.\n", stderr);
        return 2;
    }
    setenv("SOURCE", source, 1);
    pdf_disarm_gsl();
    Suite *suite = suite_create("ephold-predict");
    TCase *file = NULL;
    for (size_t i = 0; i < test_count; i++) {
        if (!i || strcmp(tests[i].test->file, tests[i - 1].test->file) != 0) {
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
