#include "harness/cli/system/cgroup.h"
#include "harness/cli/system/exhaustion.h"
#include "kernels/core/flint.h"
#include "tests/support/runs.h"

#include <criterion/criterion.h>
#include <criterion/redirect.h>
#include <stdlib.h>
#include <sys/resource.h>

static void put(const char *path, const char *text) {
    shell_run run = shell("mkdir -p \"$(dirname \"$SCRATCH/%s\")\"", path);
    cr_assert_eq(run.status, 0);
    shell_run_clear(&run);
    scratch_write(path, text);
}

static uint64_t limit(void) {
    return cgroup_memory_limit(scratch_folder());
}

Test(cgroup, version_2_takes_the_least_limit_on_the_way_up) {
    cr_assert_eq(limit(), UINT64_MAX);
    put("proc/self/cgroup", "0::/slurm/job:7/step\n");
    put("proc/self/mountinfo", "21 1 8:1 / / rw - ext4 /dev/sda rw\n"
                               "30 21 0:26 / /my\\040groups rw shared:4 - cgroup2 cgroup2 rw\n");
    put("my groups/slurm/job:7/step/memory.max", "max\n");
    put("my groups/slurm/other/memory.max", "5\n");
    cr_assert_eq(limit(), UINT64_MAX);
    put("my groups/slurm/memory.max", "9000\n");
    cr_assert_eq(limit(), 9000);
    put("my groups/slurm/job:7/memory.max", "12000\n");
    cr_assert_eq(limit(), 9000);
    put("my groups/slurm/job:7/step/memory.high", "7000\n");
    cr_assert_eq(limit(), 7000);
    put("my groups/memory.max", "6000\n"); /* a container's own group is its root */
    cr_assert_eq(limit(), 6000);
}

Test(cgroup, version_1_in_a_container_that_sees_only_its_own_group) {
    put("proc/self/cgroup", "5:cpu,cpuacct:/elsewhere\n4:hugetlb,memory:/docker/ab/job\n0::/\n");
    put("proc/self/mountinfo",
        "33 32 0:30 / /cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
        "35 32 0:33 /docker/a /neighbor rw - cgroup cgroup rw,hugetlb,memory\n"
        "36 32 0:33 /docker/ab /memory rw - cgroup cgroup rw,hugetlb,memory\n");
    put("cpu/memory.limit_in_bytes", "1\n");
    put("neighbor/memory.limit_in_bytes", "2\n");
    put("memory/job/memory.limit_in_bytes", "9223372036854771712\n");
    cr_assert_eq(limit(), UINT64_MAX);
    put("memory/memory.limit_in_bytes", "8192\n");
    cr_assert_eq(limit(), 8192);
    put("memory/job/memory.stat", "cache 0\nhierarchical_memory_limit 4096\ntotal_rss 3\n");
    cr_assert_eq(limit(), 4096);
}

Test(cgroup, damaged_files_mean_no_limit) {
    put("proc/self/cgroup", "\nnonsense\n4:memory\n0::/\n");
    put("proc/self/mountinfo", " - cgroup2 \n1 2 3 / /groups rw - cgroup2 none rw");
    put("groups/memory.max", "-1\n");
    cr_assert_eq(limit(), UINT64_MAX);
}

Test(cli, threads_stay_within_the_limit_of_openmp) {
    scratch_write("a.ini", "[a]\ncommand = polymers\ngraph = cycle:n=8\nrepeats = 1\n");
    assert_run(
        0, "\"threads\":2,",
        "OMP_NUM_THREADS=5 OMP_THREAD_LIMIT=2 bisbench bench a.ini -o a && cat a/runs.jsonl");
}

/* These are in the suite that the sanitizers skip, since they cannot start under `ulimit -v`. */
Test(slow, the_budget_is_what_ulimit_leaves) {
    assert_refusal(3, "would pass the memory limit; raise ulimit -v",
                   "ulimit -v 300000; bisbench closure random:n=1000,d=8 --sets 1e7");
    assert_refusal(3, "would pass the memory limit; raise ulimit -d",
                   "ulimit -d 300000; "
                   "bisbench closure random:n=1000,d=8 --sets 1e7 --memory-limit 1T");
}

static void guard_with_a_gibibyte(void) {
    cr_redirect_stderr();
    exhaustion_guard_start();
    cr_assert_eq(setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, 1 << 30}), 0);
}

Test(slow, gmp_without_memory_exits_3, .init = guard_with_a_gibibyte, .exit_code = 3) {
    mpz_t number;
    mpz_init_set_ui(number, 1);
    mpz_mul_2exp(number, number, UINT64_C(1) << 34);
    abort();
}

Test(slow, flint_without_memory_exits_3, .init = guard_with_a_gibibyte, .exit_code = 3) {
    _fmpz_vec_init(INT64_C(1) << 28);
    abort();
}

Test(slow, answers_too_large_for_ulimit_end_in_status_3) {
    assert_refusal(3, "ulimit -v",
                   "ulimit -v 100000; "
                   "bisbench count cycle:n=12000 --method exact --polynomial --threads 2");
    scratch_write("a.ini", "[a]\ncommand = count\ngraph = cycle:n=12000\nmethod = exact\n"
                           "polynomial = true\nthreads = 2\nrepeats = 1\n");
    assert_run(0, "\"status\":\"memory\"",
               "(ulimit -v 100000; bisbench bench a.ini -o a); cat a/runs.jsonl");
}

#ifndef __clang__ /* its OpenMP aborts */
Test(slow, threads_that_cannot_start_end_in_status_3) {
    assert_refusal(3, "lower --threads",
                   "ulimit -v 400000; OMP_STACKSIZE=16M "
                   "bisbench series hypercube:d=6 --variant cavity --threads 64");
    scratch_write("a.ini", "[a]\ncommand = series\ngraph = hypercube:d=6\nvariant = cavity\n"
                           "threads = 64\nrepeats = 1\n");
    assert_run(0, "\"status\":\"memory\"",
               "(ulimit -v 400000; OMP_STACKSIZE=16M bisbench bench a.ini -o a); cat a/runs.jsonl");
}
#endif
