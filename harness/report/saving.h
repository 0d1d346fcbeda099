/* Writes a report's files, each whole or not at all. After a failure, nothing more is written. */
#ifndef BIS_REPORT_SAVING_H
#define BIS_REPORT_SAVING_H

#include "harness/cli/output_file.h"

/* Whether there is a stream to print to. Call finish_saving() either way. */
bool start_saving(output_file *file, const char *path, bis_context *context);
bis_status finish_saving(output_file *file, bis_context *context);

bis_status save_bytes(const char *path, const char *bytes, size_t size, bis_context *context);

#endif
