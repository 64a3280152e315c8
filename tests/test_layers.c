/* scripts/layers.py passes a small sound tree, and names each fault that is put into it. */
#include "support.h"

static const char sound_tree[] =
    "for m in base/a base/b plan/p sim/s cli/main; do mkdir -p src/${m%/*};"
    " echo '/* A. */' >src/$m.h; printf '/* A. */\\n#include \"%s.h\"\\n' $m >src/$m.c; done;"
    "use() { echo \"#include $2\" >>src/$1; };"
    "rm src/cli/main.h; echo '/* A. */' >src/cli/main.c; use cli/main.c '\"sim/s.h\"';"
    "use base/b.h '\"base/a.h\"'; use sim/s.c '<mpi.h>'; use sim/s.c '<stdio.h>';"
    "row() { mkdir -p src/${1%/*}; echo '/* A. */' >src/$1;"
    " use $1 '\"formats/general/readers.h\"'; };"
    "row formats/general/r.c; row formats/general/dot/r.c;"
    "echo '/* A. */' >src/formats/general/readers.h";

static const struct {
    const char *damage, *message;
} faults[] = {
    {"use base/a.c '\"plan/p.h\"'", "src/base/a.c:3: base may not include plan/p.h"},
    {"use sim/s.h '\"plan/p.h\"'", "src/sim/s.h:2: sim may not include plan/p.h"},
    {"use base/a.c '\"../plan/p.h\"'", "../plan/p.h is in no layer"},
    {"use base/a.c '\"base/b.h\"'", "include circle: base/a -> base/b -> base/a"},
    {"rm src/plan/p.h", "src/plan/p.c:1: has no header"},
    {"row formats/r.c", "src/formats/r.c:1: has no header"},
    {"row formats/general/dot/deep/r.c", "deep/r.c:1: has no header"},
    {"echo '/* A. */' >src/formats/general/r.c", "general/r.c:1: has no header"},
    {"echo '/* A. */' >src/plan/p.c", "does not include its own header"},
    {"echo '#include \"plan/p.h\"' >src/plan/p.c", "src/plan/p.c:1: has no opening comment"},
    {"use plan/p.c '<mpi.h>'", "<mpi.h> belongs to sim"},
    {"use plan/p.c '<new.h>'", "<new.h> has no folder"},
    {"mkdir src/misc; touch src/misc/m.h", "src/misc/m.h:1: is in no layer"},
    {"rm -r src", "holds no layers"},
};

static const char checker[] = "python3 \"$SOURCE/scripts/layers.py\"";

TEST(a_sound_tree_passes)
{
    Run run = shell("%s; %s", sound_tree, checker);
    ck_assert_msg(run.status == 0 && !*run.err, "%s", run.err);
}

TEST_EACH(a_fault_in_the_layout_is_named, COUNT_OF(faults))
{
    check_refused(text_of("%s; %s; %s", sound_tree, faults[_i].damage, checker), 1,
                  faults[_i].message);
}
