#include "harness/runner/progress.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double SHOWING_INTERVAL = 0.1;
enum { USUAL_WIDTH = 80 };

void progress_start(progress_line *line, size_t done, size_t total) {
    *line = (progress_line){.done = done,
                            .total = total,
                            .start = bis_clock(),
                            .next_showing = isatty(STDERR_FILENO) ? 0 : INFINITY};
}

void progress_show(progress_line *line) {
    const double now = bis_clock();
    if (line->point == NULL || now < line->next_showing) {
        return;
    }
    line->next_showing = now + SHOWING_INTERVAL;
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    arena scratch = {0};
    const long seconds = lround(now - line->start);
    char text[256];
    snprintf(text, sizeof text, "%ld:%02ld  %zu/%zu  [%s] %s", seconds / 60, seconds % 60,
             line->done, line->total, line->experiment,
             pairs_text(&scratch, line->point->parameters));
    fprintf(stderr, "\r%.*s\033[K", (window.ws_col > 0 ? window.ws_col : USUAL_WIDTH) - 1, text);
    arena_clear(&scratch);
    line->shown = true;
}

void progress_hide(progress_line *line) {
    if (line->shown) {
        fputs("\r\033[K", stderr);
        line->shown = false;
    }
}
