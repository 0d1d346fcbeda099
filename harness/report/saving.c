#include "harness/report/saving.h"

#include "harness/support/files.h"

bool start_saving(output_file *file, const char *path, bis_context *context) {
    *file = (output_file){0};
    return bis_status_of(context) == BIS_OK && output_file_open(file, path, context) == BIS_OK;
}

bis_status finish_saving(output_file *file, bis_context *context) {
    if (file->stream != NULL && ferror(file->stream)) {
        fail_to_write(file->path, context);
    }
    return output_file_close(file, context);
}

bis_status save_bytes(const char *path, const char *bytes, size_t size, bis_context *context) {
    output_file file;
    if (start_saving(&file, path, context)) {
        fwrite(bytes, 1, size, file.stream);
    }
    return finish_saving(&file, context);
}
