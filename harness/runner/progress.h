/* The line that shows how far a sweep has come. It appears on a terminal only. */
#ifndef BIS_RUNNER_PROGRESS_H
#define BIS_RUNNER_PROGRESS_H

#include "harness/config/experiment.h"

typedef struct {
    size_t done, total; /* repetitions */
    const char *experiment;
    const sweep_point *point; /* NULL before the first */
    double start, next_showing;
    bool shown;
} progress_line;

void progress_start(progress_line *line, size_t done, size_t total);
void progress_show(progress_line *line);
void progress_hide(progress_line *line);

#endif
