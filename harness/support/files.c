#include "harness/support/files.h"

#include <errno.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

file_path path_of(const char *format, ...) {
    file_path path;
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(path.text, sizeof path.text, format, arguments) >= (int)sizeof path.text) {
        path.text[0] = '\0';
    }
    va_end(arguments);
    return path;
}

file_path path_in(const char *folder, const char *name) {
    return name[0] == '/' ? path_of("%s", name) : path_of("%s/%s", folder, name);
}

file_path folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path_of(".")
                         : path_of("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

char *file_read(size_t *size, const char *path, bis_context *context) {
    char *text = NULL;
    FILE *file = fopen(path, "re");
    FILE *copy = file != NULL ? open_memstream(&text, size) : NULL;
    bool sound = copy != NULL;
    while (sound && !feof(file)) {
        char block[BUFSIZ];
        const size_t count = fread(block, 1, sizeof block, file);
        sound = !ferror(file) && fwrite(block, 1, count, copy) == count;
    }
    if (!sound) {
        bis_fail(context, BIS_IO_ERROR, "cannot read %s: %s", path, strerror(errno));
    }
    if (file != NULL) {
        fclose(file);
    }
    if (copy != NULL) {
        fclose(copy);
    }
    if (!sound) {
        free(text);
    }
    return sound ? text : NULL;
}

file_tail tail_of(int file) {
    file_tail tail = {0};
    const off_t room = (off_t)sizeof tail.text - 1;
    const off_t size = lseek(file, 0, SEEK_END);
    const ssize_t count = pread(file, tail.text, (size_t)room, size > room ? size - room : 0);
    tail.size = count > 0 ? (size_t)count : 0;
    return tail;
}

system_text system_fact(const char *path, const char *key) {
    system_text fact = {""};
    FILE *file = fopen(path, "re");
    char line[sizeof fact.text];
    while (file != NULL && fgets(line, sizeof line, file) != NULL) {
        if (strncmp(line, key, strlen(key)) == 0) {
            const char *value = line + strlen(key) + strspn(line + strlen(key), " \t:=\"");
            snprintf(fact.text, sizeof fact.text, "%.*s", (int)strcspn(value, "\"\n"), value);
            break;
        }
    }
    if (file != NULL) {
        fclose(file);
    }
    return fact;
}

bis_status folder_make(const char *path, bis_context *context) {
    for (const char *slash = path; (slash = strchr(slash, '/')) != NULL; slash++) {
        mkdir(path_of("%.*s", (int)(slash - path), path).text, 0777);
    }
    if (mkdir(path, 0777) != 0 && (errno != EEXIST || is_file(path))) {
        bis_fail(context, BIS_IO_ERROR, "cannot make the folder %s: %s", path, strerror(errno));
    }
    return bis_status_of(context);
}

static int remove_found(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void folder_remove(const char *path) {
    enum { OPEN_FOLDERS = 16 };
    nftw(path, remove_found, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

bis_status fail_to_write(const char *path, bis_context *context) {
    return bis_fail(context, BIS_IO_ERROR, "cannot write %s: %s", path, strerror(errno));
}

bis_status stream_sync(FILE *stream, const char *path, bis_context *context) {
    const bool sound = fflush(stream) == 0 && !ferror(stream) && fsync(fileno(stream)) == 0;
    return sound ? bis_status_of(context) : fail_to_write(path, context);
}
