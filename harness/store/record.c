#include "harness/store/record.h"

#include "harness/cli/options.h"
#include "harness/cli/result.h"
#include "harness/support/build_info.h"
#include "harness/support/files.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

json_t *system_fact(const char *path, const char *key) {
    FILE *file = fopen(path, "re");
    char line[512];
    char *found = NULL;
    while (found == NULL && file != NULL && fgets(line, sizeof line, file) != NULL) {
        if (after_prefix(line, key) != NULL) {
            found = line + strlen(key);
            found += strspn(found, " \t:=\"");
            found[strcspn(found, "\"\n")] = '\0';
        }
    }
    if (file != NULL) {
        fclose(file);
    }
    return json_printable(found != NULL ? found : "");
}

static json_t *cache_sizes(void) {
    json_t *sizes = json_string("");
    for (int index = 0;; index++) {
        const file_path folder = path_of("/sys/devices/system/cpu/cpu0/cache/index%d", index);
        if (!is_file(path_in(folder.text, "size").text)) {
            return sizes;
        }
        json_t *facts = json_pack("{s:o, s:o, s:o}", "level",
                                  system_fact(path_in(folder.text, "level").text, ""), "type",
                                  system_fact(path_in(folder.text, "type").text, ""), "size",
                                  system_fact(path_in(folder.text, "size").text, ""));
        if (!text_is(facts, "type", "Instruction")) {
            extend_text(sizes, ", ", "L%s %s", text_at(facts, "level"), text_at(facts, "size"));
        }
        json_decref(facts);
    }
}

static json_t *machine_record(const struct utsname *system, const bis_context *context) {
    const double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return json_pack(
        "{s:o, s:s, s:i, s:o, s:s, s:i, s:o}", "cpu", system_fact("/proc/cpuinfo", "model name"),
        "architecture", system->machine, "cpus", (int)sysconf(_SC_NPROCESSORS_ONLN), "caches",
        cache_sizes(), "vector", vector_option.choices[context->vector_level], "memory_gib",
        (int)lround(bytes / 0x1p30), "system", system_fact("/etc/os-release", "PRETTY_NAME"));
}

static json_t *build_record(bis_context *context) {
    size_t size = 0;
    char *program = file_read(&size, "/proc/self/exe", context);
    const uint64_t digest = program != NULL ? digest_bytes(program, size) : 0;
    free(program);
    return json_pack("{s:s, s:s, s:s, s:o, s:s, s:o}", "version", BISBENCH_VERSION, "commit",
                     build_info.commit, "compiler", build_info.compiler, "flags",
                     json_printable(build_info.flags), "flint", FLINT_VERSION, "binary",
                     json_digest(digest));
}

/* Returns the record that stands, which is the older one if the id is known. */
static json_t *enter(char id[static 9], json_t *records, json_t *record) {
    snprintf(id, 9, "%.8s", fingerprint_of(record).text);
    if (!has_key(records, id)) {
        json_object_set(records, id, record);
    }
    json_decref(record);
    json_object_set_new(json_object_get(records, id), "current", json_true());
    return json_object_get(records, id);
}

provenance record_provenance(saved_run *run, bis_context *context) {
    struct utsname system = {0};
    uname(&system);
    provenance ids;
    enter(ids.build, run->builds, build_record(context));
    json_t *machine = enter(ids.machine, run->machines, machine_record(&system, context));
    char date[16] = "";
    struct tm today;
    const time_t now = time(NULL);
    strftime(date, sizeof date, "%Y-%m-%d", gmtime_r(&now, &today));
    system.release[strspn(system.release, "0123456789.")] = '\0'; /* the rest can name a site */
    json_t *first_seen = json_pack("{s:s, s:s}", "kernel", system.release, "date", date);
    json_object_update_missing(machine, first_seen);
    json_decref(first_seen);
    return ids;
}

json_t *provenance_ids(const json_t *rows, const char *key) {
    json_t *ids = json_array();
    FOR_EACH_ITEM(row, rows) {
        add_text(ids, text_at(row, key));
    }
    return ids;
}
