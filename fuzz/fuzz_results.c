/* Saved results, through their checks to the figures and tables that `report` lays out. The first
 * line of the input is run.json, or is empty, and the rest is runs.jsonl. */
#include "fuzz/fuzz.h"
#include "harness/report/figures/choice.h"
#include "harness/report/tables/tables.h"
#include "harness/support/files.h"

#include <unistd.h>

static char folder[] = "/tmp/bisbench-fuzz-XXXXXX";

static void remove_folder(void) {
    folder_remove(folder);
}

static void store(const char *name, const uint8_t *data, size_t size) {
    static bool made = false;
    if (!made) {
        require(mkdtemp(folder) != NULL && atexit(remove_folder) == 0, "a folder can be made");
        made = true;
    }
    const file_path path = path_in(folder, name);
    unlink(path.text);
    if (size > 0) {
        FILE *file = fopen(path.text, "w");
        require(file != NULL && fwrite(data, 1, size, file) == size && fclose(file) == 0,
                "the input can be stored");
    }
}

static void lay_out(const checked_run *results) {
    arena memory = {0};
    tabulate_machine(&memory, &results->run);
    tabulate_summary(&memory, &results->run, &results->checks, "*");
    for (size_t i = 0; i < results->count; i++) {
        const dataset *set = &results->sets[i];
        choose_figures(&memory, set);
        tabulate_times(&memory, set);
        tabulate_results(&memory, set, "");
        tabulate_points(&memory, set);
    }
    arena_clear(&memory);
}

/* What `merge` writes must be readable again. */
static void write_back(const saved_run *run) {
    arena memory = {0};
    run_manifest manifest = {0};
    json_t *stored = arena_keep(&memory, manifest_to_json(&run->manifest));
    require(manifest_from_json(&manifest, stored, &memory) == NULL, "a manifest is read back");
    FOR_EACH(row, run->rows) {
        result_row copy;
        require(row_from_json(&copy, arena_keep(&memory, row_to_json(*row)), &memory) == NULL,
                "a row is read back");
    }
    arena_clear(&memory);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const uint8_t *line_end = memchr(data, '\n', size);
    const size_t first = line_end == NULL ? 0 : (size_t)(line_end - data);
    const size_t skipped = line_end == NULL ? 0 : first + 1;
    store(MANIFEST_FILE, data, first);
    store(ROWS_FILE, data + skipped, size - skipped);
    bis_context context;
    fuzz_context_init(&context);
    checked_run results;
    if (checked_run_init(&results, (char *[]){folder}, 1, &context) == BIS_OK) {
        lay_out(&results);
        write_back(&results.run);
    }
    checked_run_clear(&results);
    fuzz_context_clear(&context);
    return 0;
}
