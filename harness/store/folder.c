#include "harness/store/folder.h"

#include "harness/cli/output_file.h"
#include "harness/support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* -1 on failure. A holder may rename another file over this one, so the name is checked again. */
static int open_locked(const char *path) {
    for (;;) {
        const int file = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
        if (file < 0) {
            return -1;
        }
        struct stat held;
        struct stat named;
        const bool locked = flock(file, LOCK_EX | LOCK_NB) == 0 && fstat(file, &held) == 0 &&
                            stat(path, &named) == 0;
        if (locked && held.st_ino == named.st_ino) {
            return file;
        }
        const int reason = errno;
        close(file);
        errno = reason;
        if (!locked) {
            return -1;
        }
    }
}

static bis_status fail_on_rows(const run_folder *folder, bis_context *context) {
    return fail_to_write(path_in(folder->path, ROWS_FILE).text, context);
}

static bis_status append_bytes(run_folder *folder, const char *bytes, size_t size,
                               bis_context *context) {
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(folder->rows_file, bytes + done, size - done);
        if (count < 0) {
            fail_on_rows(folder, context);
            return ftruncate(folder->rows_file, (off_t)folder->run.sound_size) == 0
                       ? bis_status_of(context)
                       : fail_on_rows(folder, context);
        }
        done += (size_t)count;
    }
    folder->run.sound_size += size;
    return BIS_OK;
}

static bis_status mend_last_line(run_folder *folder, bis_context *context) {
    const off_t size = (off_t)folder->run.sound_size;
    char last = '\n';
    if ((folder->run.torn && ftruncate(folder->rows_file, size) != 0) ||
        (size > 0 && pread(folder->rows_file, &last, 1, size - 1) != 1)) {
        return fail_on_rows(folder, context);
    }
    return last == '\n' ? BIS_OK : append_bytes(folder, "\n", 1, context);
}

bis_status run_folder_open(run_folder *folder, const char *path, arena *memory,
                           bis_context *context) {
    *folder = (run_folder){.path = path, .rows_file = -1, .run = {.memory = memory}};
    signal(SIGXFSZ, SIG_IGN); /* a quota should fail the write, as a full disk does */
    if (folder_make(path, context) != BIS_OK) {
        return bis_status_of(context);
    }
    folder->rows_file = open_locked(path_in(path, ROWS_FILE).text);
    if (folder->rows_file < 0) {
        return errno != EWOULDBLOCK
                   ? fail_on_rows(folder, context)
                   : bis_fail(context, BIS_INVALID,
                              "another run is writing to %s; wait for it, or give each its own "
                              "folder and merge them",
                              path);
    }
    return saved_run_read(&folder->run, path, context) == BIS_OK ? mend_last_line(folder, context)
                                                                 : bis_status_of(context);
}

void run_folder_close(run_folder *folder) {
    if (folder->rows_file >= 0) {
        close(folder->rows_file);
    }
}

static run_manifest without_unused_records(const saved_run *run, provenance here) {
    run_manifest used = {.experiments = run->manifest.experiments};
    const text_list machines = machine_ids(run->memory, run->rows);
    const text_list builds = build_ids(run->memory, run->rows);
    FOR_EACH(machine, run->manifest.machines) {
        if (same_text(machine->id, here.machine) || is_listed(machines, machine->id)) {
            APPEND(run->memory, used.machines, *machine);
        }
    }
    FOR_EACH(build, run->manifest.builds) {
        if (same_text(build->id, here.build) || is_listed(builds, build->id)) {
            APPEND(run->memory, used.builds, *build);
        }
    }
    return used;
}

bis_status run_folder_save_manifest(run_folder *folder, provenance here, bis_context *context) {
    const file_path path = path_in(folder->path, MANIFEST_FILE);
    output_file file;
    if (output_file_open(&file, path.text, context) != BIS_OK) {
        return output_file_close(&file, context);
    }
    const run_manifest used = without_unused_records(&folder->run, here);
    json_t *manifest = manifest_to_json(&used);
    json_dumpf(manifest, file.stream, JSON_INDENT(1));
    fputc('\n', file.stream);
    json_decref(manifest);
    stream_sync(file.stream, path.text, context);
    return output_file_close(&file, context);
}

bis_status run_folder_append(run_folder *folder, result_row *row, bis_context *context) {
    json_t *object = row_to_json(row);
    char *line = json_dumps(object, JSON_COMPACT);
    json_decref(object);
    if (line == NULL) {
        return bis_fail(context, BIS_NO_MEMORY, "no memory to write a row");
    }
    const size_t length = strlen(line);
    line[length] = '\n';
    if (append_bytes(folder, line, length + 1, context) == BIS_OK) {
        APPEND(folder->run.memory, folder->run.rows, row);
    }
    free(line);
    return bis_status_of(context);
}

bis_status run_folder_sync(run_folder *folder, bis_context *context) {
    return fdatasync(folder->rows_file) == 0 ? bis_status_of(context)
                                             : fail_on_rows(folder, context);
}

static void print_rows(FILE *stream, row_list rows) {
    FOR_EACH(row, rows) {
        json_t *object = row_to_json(*row);
        json_dumpf(object, stream, JSON_COMPACT);
        json_decref(object);
        fputc('\n', stream);
    }
}

bis_status run_folder_replace_rows(run_folder *folder, row_list rows, bis_context *context) {
    const file_path path = path_in(folder->path, ROWS_FILE);
    output_file file;
    if (output_file_open(&file, path.text, context) != BIS_OK) {
        return output_file_close(&file, context);
    }
    print_rows(file.stream, rows);
    stream_sync(file.stream, path.text, context);
    const long size = ftell(file.stream);
    const int successor = fcntl(fileno(file.stream), F_DUPFD_CLOEXEC, 0);
    if (successor < 0 || flock(successor, LOCK_EX) != 0 ||
        fcntl(successor, F_SETFL, O_APPEND) != 0) {
        fail_on_rows(folder, context);
    }
    const bool replaced = output_file_close(&file, context) == BIS_OK;
    if (successor >= 0) {
        close(replaced ? folder->rows_file : successor);
    }
    if (replaced) {
        folder->rows_file = successor;
        folder->run.sound_size = (size_t)size;
        folder->run.rows = rows;
    }
    return bis_status_of(context);
}

bis_status run_folder_set_aside(run_folder *folder, row_list rows, bis_context *context) {
    const file_path path = path_in(folder->path, "set-aside.jsonl");
    FILE *stream = fopen(path.text, "ae");
    if (stream == NULL) {
        return fail_to_write(path.text, context);
    }
    print_rows(stream, rows);
    stream_sync(stream, path.text, context);
    return fclose(stream) == 0 ? bis_status_of(context) : fail_to_write(path.text, context);
}
