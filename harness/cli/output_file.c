#include "harness/cli/output_file.h"

#include "formats/formats.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

static char partial_path[PATH_MAX];

static void abandon(int signal_number) {
    unlink(partial_path);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void clean_up_on_signals(void) {
    const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        if (signal(endings[i], abandon) == SIG_IGN) {
            signal(endings[i], SIG_IGN);
        }
    }
    signal(SIGXFSZ, SIG_IGN); /* a size limit becomes a failed write */
}

static bis_status fail(const output_file *file, bis_context *context) {
    return bis_fail(context, BIS_IO_ERROR, "cannot write %.200s: %s", file->path, strerror(errno));
}

static int open_partial(output_file *file, const struct stat *existing) {
    if (existing != NULL && access(file->path, W_OK) != 0) {
        return -1;
    }
    file->target = existing != NULL ? realpath(file->path, NULL) : strdup(file->path);
    if (file->target == NULL) {
        return -1;
    }
    const char *slash = strrchr(file->target, '/');
    snprintf(partial_path, sizeof partial_path, "%.*s.bisbench-XXXXXX",
             slash == NULL ? 0 : (int)(slash + 1 - file->target), file->target);
    const int descriptor = mkostemp(partial_path, O_CLOEXEC);
    if (descriptor >= 0) {
        clean_up_on_signals();
        const mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor,
               existing != NULL ? existing->st_mode & ACCESSPERMS : DEFFILEMODE & ~mask);
    }
    return descriptor;
}

static ssize_t write_compressed(void *zipped, const char *bytes, size_t count) {
    return (ssize_t)gzfwrite(bytes, 1, count, zipped);
}

static int close_compressed(void *zipped) {
    return gzclose(zipped) == Z_OK ? 0 : EOF;
}

static FILE *open_compressed(int descriptor) {
    gzFile zipped = gzdopen(descriptor, "wb");
    const cookie_io_functions_t functions = {.write = write_compressed, .close = close_compressed};
    return zipped == NULL ? NULL : fopencookie(zipped, "w", functions);
}

bis_status output_file_open(output_file *file, const char *path, bis_context *context) {
    *file = (output_file){.path = path};
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        file->stream = stdout;
        return BIS_OK;
    }
    struct stat existing;
    const bool exists = stat(path, &existing) == 0;
    const int descriptor = exists && !S_ISREG(existing.st_mode)
                               ? open(path, O_WRONLY | O_CLOEXEC)
                               : open_partial(file, exists ? &existing : NULL);
    if (descriptor >= 0) {
        file->stream =
            bis_path_is_gzip(path) ? open_compressed(descriptor) : fdopen(descriptor, "w");
    }
    return file->stream == NULL ? fail(file, context) : BIS_OK;
}

bis_status output_file_close(output_file *file, bis_context *context) {
    if (file->stream != NULL && file->stream != stdout && fclose(file->stream) != 0) {
        fail(file, context);
    }
    if (file->target != NULL) {
        if (bis_status_of(context) == BIS_OK && rename(partial_path, file->target) != 0) {
            fail(file, context);
        }
        if (bis_status_of(context) != BIS_OK) {
            unlink(partial_path);
        }
    }
    free(file->target);
    *file = (output_file){0};
    return bis_status_of(context);
}
