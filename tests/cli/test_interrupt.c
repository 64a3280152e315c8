/* Signals end the program with one message. */
#include "support.h"

/* While METIS works, standard output is /dev/null. */
#define IN_METIS "[ /proc/$job/fd/1 -ef /dev/null ]"
#define UNTIL(condition) "until " condition " || ! [ -e /proc/$job/cwd ]; do :; done; "

static const struct {
    const char *arguments, *wait;
} moments[] = {
    {"big.json", UNTIL(IN_METIS) "sleep 0.02; "},
    {"batch a.json big.json big2.json", UNTIL(IN_METIS) "sleep 0.02; "},
    {"run big.json --end 1e9", UNTIL(IN_METIS) UNTIL("! " IN_METIS)},
};

TEST_EACH(sigterm_ends_it_during_and_after_metis, COUNT_OF(moments))
{
    put_file("a.json", "{\"generate\": \"ring:5\"}");
    put_file("big.json", "{\"generate\": \"attachment:30000:3\", \"processors\": 64, "
                         "\"partition\": \"metis\"}");
    Run run = shell("cp big.json big2.json; \"$EPHOLD_PROGRAM\" %s -o report >out 2>said & job=$!; "
                    "%s kill $job; wait $job; status=$?; cat said out; ls report; exit $status",
                    moments[_i].arguments, moments[_i].wait);
    ck_assert_int_eq(run.status, 143);
    ck_assert_str_eq(run.out, "ephold-predict: interrupted; no unfinished file was kept\n");
}
