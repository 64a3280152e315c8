/* launch --slurm. A script for one node runs under any shell; tests/slurm gives others to sbatch.
 */
#include "support.h"

#define MODEL "\"$q\" end=4"

TEST(the_script_asks_for_the_plans_nodes_and_keeps_the_command_literal)
{
    static const char odd[] =
        "a\n#SBATCH --nodes=9\r\n#PBS -l nodes=9\n\"it's\" $(touch ran) `touch ran` \\ \xff";
    ck_assert_int_eq(shell("ep record -- " MODEL).status, 0);
    HOLDS(shell("ep launch recorded --nodes 4 --cores 2 --np 5 --partition block --slurm -- " MODEL)
              .out,
          "\n#SBATCH --nodes=3\n#SBATCH --ntasks-per-node=2\n#SBATCH --cpus-per-task=1\n#SBATCH "
          "--mem=");
    put_file("odd", odd);
    Run run =
        shell("ep launch recorded --np 2 --slurm -- sh -c 'printf %%s \"$0\" >seen; exec \"$@\"' "
              "\"$(cat odd)\" " MODEL " >job.sh && mkdir other && cd other && sh ../job.sh");
    ck_assert_msg(run.status == 0, "%s", run.err);
    HOLDS(run.err, "running on 2 ranks");
    ck_assert_str_eq(run.out, shell(MODEL).out);
    ck_assert_str_eq(get_file("seen"), odd);
    const char *script = get_file("job.sh");
    HOLDS(script, "\n#SBATCH --time=00:0");
    ck_assert(!strstr(strstr(script, "\ncd "), "\n#") && !strstr(script, "\r\n"));
    check_refused("ep launch recorded --slurm --print -- true", 2, "leave out one of the two");
}
