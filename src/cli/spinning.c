/* GCC's runtime takes its limit only from the environment, and reads that while it is loaded,
 * before setenv works. So the setting borrows another variable's place until the libraries are
 * loaded. */
#include "cli/spinning.h"

#include <stdbool.h>
#include <string.h>

/* Some tens of microseconds, which is about what it costs to sleep and be woken. */
static char setting[] = "GOMP_SPINCOUNT=1000";

static struct {
    char **place;
    char *variable;
} borrowed;

/* No locale is set up yet. */
static bool starts(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static void lend_place(int argc, char **argv, char **environment)
{
    static const char *const unread[] = {"_=", "PWD=", "SHLVL=", "HOME=", "PATH="};
    char **place = NULL;
    (void)argc;
    (void)argv;
    for (char **at = environment; *at; at++) {
        if (starts(*at, "GOMP_SPINCOUNT=") || starts(*at, "OMP_WAIT_POLICY="))
            return;
        for (size_t i = 0; !place && i < sizeof unread / sizeof *unread; i++)
            place = starts(*at, unread[i]) ? at : NULL;
    }
    if (!place)
        return;
    borrowed.place = place;
    borrowed.variable = *place;
    *place = setting;
}

__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(int, char **, char **) = lend_place;

void spinning_restore_environment(void)
{
    if (borrowed.place)
        *borrowed.place = borrowed.variable;
}
