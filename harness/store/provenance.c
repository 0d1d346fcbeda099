#include "harness/store/provenance.h"

#include "harness/cli/system/memory.h"
#include "harness/support/build_info.h"
#include "harness/support/files.h"
#include "kernels/core/flint.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

static const char *cache_sizes(arena *memory) {
    const char *sizes = "";
    for (int index = 0;; index++) {
        const file_path folder = path_of("/sys/devices/system/cpu/cpu0/cache/index%d", index);
        if (!is_file(path_in(folder.text, "size").text)) {
            return sizes;
        }
        if (!same_text(system_fact(path_in(folder.text, "type").text, "").text, "Instruction")) {
            sizes = formatted(memory, "%s%sL%s %s", sizes, *sizes != '\0' ? ", " : "",
                              system_fact(path_in(folder.text, "level").text, "").text,
                              system_fact(path_in(folder.text, "size").text, "").text);
        }
    }
}

static const char *id_of_new(arena *memory, json_t *record) {
    return formatted(memory, "%.8s", fingerprint_of_new(record).text);
}

static const char *today(arena *memory) {
    char date[16] = "";
    struct tm parts;
    const time_t now = time(NULL);
    strftime(date, sizeof date, "%Y-%m-%d", gmtime_r(&now, &parts));
    return formatted(memory, "%s", date);
}

static machine_record this_machine(arena *memory, const bis_context *context) {
    struct utsname system = {0};
    uname(&system);
    const double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    machine_record machine = {
        .cpu = printable(memory, system_fact("/proc/cpuinfo", "model name").text),
        .architecture = printable(memory, system.machine),
        .cpus = sysconf(_SC_NPROCESSORS_ONLN),
        .caches = cache_sizes(memory),
        .vector = bis_vector_level_names[context->vector_level],
        .memory_gib = lround(bytes / 0x1p30),
        .system = printable(memory, system_fact("/etc/os-release", "PRETTY_NAME").text),
        .memory_budget_gib = NAN};
    machine.id = id_of_new(memory, machine_to_json(&machine));
    /* The rest of the kernel's name can name a site. */
    machine.kernel =
        formatted(memory, "%.*s", (int)strspn(system.release, "0123456789."), system.release);
    machine.date = today(memory);
    if ((double)default_memory_budget() < bytes) { /* as in a container, or a cluster's job */
        machine.memory_budget_gib = (double)default_memory_budget() / 0x1p30;
    }
    return machine;
}

static build_record this_build(arena *memory, bis_context *context) {
    size_t size = 0;
    char *program = file_read(&size, "/proc/self/exe", context);
    const uint64_t digest = program != NULL ? digest_bytes(program, size) : 0;
    free(program);
    build_record build = {.version = BISBENCH_VERSION,
                          .commit = build_info.commit,
                          .compiler = build_info.compiler,
                          .flags = printable(memory, build_info.flags),
                          .flint = FLINT_VERSION,
                          .binary = formatted(memory, "%016" PRIx64, digest)};
    build.id = id_of_new(memory, build_to_json(&build));
    return build;
}

provenance record_provenance(saved_run *run, bis_context *context) {
    const build_record build = this_build(run->memory, context);
    const machine_record machine = this_machine(run->memory, context);
    if (manifest_build(&run->manifest, build.id) == NULL) {
        APPEND(run->memory, run->manifest.builds, build);
    }
    machine_record *known = manifest_machine(&run->manifest, machine.id);
    if (known == NULL) {
        APPEND(run->memory, run->manifest.machines, machine);
    } else {
        known->memory_budget_gib = fmin(known->memory_budget_gib, machine.memory_budget_gib);
    }
    return (provenance){machine.id, build.id};
}
