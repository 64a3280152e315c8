#include "support.h"

#include "fuzz/targets.h"

#include <sys/stat.h>

/* Every case, and every prefix of it, which is how files are most often damaged. */
TEST(the_seeds_and_findings_of_the_fuzzer_pass)
{
    Run run = shell("n=0; grep -v '^#' \"$SOURCE/tests/fuzz/cases.txt\" | while IFS= read -r c; do "
                    "n=$((n + 1)); env printf %%b \"$c\" >$n; done");
    ck_assert_int_eq(run.status, 0);
    int number = 1;
    for (struct stat info; stat(text_of("%d", number), &info) == 0; number++) {
        const char *data = get_file(text_of("%d", number));
        for (size_t size = 1; size <= (size_t)info.st_size; size++)
            fuzz_one((const uint8_t *)data, size);
    }
    ck_assert_int_gt(number, 20);
}
