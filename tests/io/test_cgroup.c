/* Limits, from trees like the kernel's. */
#include "support.h"

#include "io/cgroup.h"

TEST(the_least_limit_on_the_way_up_counts)
{
    double cores;
    double bytes;
    shell(
        "mkdir -p proc/self sys/fs/cgroup/a/b; echo 0::/a/b >proc/self/cgroup; cd sys/fs/cgroup/a;"
        "echo 150000 100000 >cpu.max; echo max 100000 >b/cpu.max; echo 9000 >memory.max; echo 7000 "
        ">b/memory.max");
    OK(cgroup_cores(".", &cores));
    OK(cgroup_memory(".", &bytes));
    CLOSE(cores, 1.5, 0);
    CLOSE(bytes, 7000, 0);
}

TEST(version_one_has_a_tree_for_each_controller)
{
    double cores;
    shell("mkdir -p proc/self sys/fs/cgroup/cpu/job; printf "
          "'3:cpuset:/\\n2:cpuacct,cpu:/job\\n0::/\\n' >proc/self/cgroup;"
          "cd sys/fs/cgroup/cpu; echo -1 >cpu.cfs_quota_us; echo 50000 >job/cpu.cfs_period_us; "
          "echo 200000 >job/cpu.cfs_quota_us");
    OK(cgroup_cores(".", &cores));
    CLOSE(cores, 4, 0);
    OK(cgroup_cores("nowhere", &cores));
    ck_assert(isinf(cores));
}
