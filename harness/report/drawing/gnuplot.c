#include "harness/report/drawing/gnuplot.h"

#include "harness/support/files.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_AT_ONCE = 16 };

static const struct {
    const char *name, *ending;
    const char *terminal;   /* as `set terminal` takes it */
    const char *last_words; /* gnuplot exits with 0 after a failed write, so these are checked */
} FORMATS[FIGURE_FORMAT_COUNT] = {[FIGURE_PNG] = {"png", "png", "pngcairo", "IEND"},
                                  [FIGURE_PDF] = {"pdf", "pdf", "pdfcairo", "%%EOF"},
                                  [FIGURE_SVG] = {"svg", "svg", "svg", "</svg>"},
                                  [FIGURE_TIKZ] = {"tikz", "tex", "tikz", "\\end{tikzpicture}"}};

typedef struct {
    pid_t pid; /* 0 if idle */
    int log;
    const char *name;
} drawing;

bool has_format(const format_list *formats, figure_format format) {
    for (size_t i = 0; i < formats->count; i++) {
        if (formats->items[i] == format) {
            return true;
        }
    }
    return false;
}

const char *format_ending(figure_format format) {
    return FORMATS[format].ending;
}

format_list parse_formats(const char *list, bis_context *context) {
    arena memory = {0};
    const text_list names =
        split_items(&memory, same_text(list, "none") ? "" : list, ", ", context);
    format_list formats = {0};
    FOR_EACH_TEXT(name, names) {
        figure_format format = FIGURE_PNG;
        while (format < FIGURE_FORMAT_COUNT && !same_text(FORMATS[format].name, name)) {
            format++;
        }
        if (format == FIGURE_FORMAT_COUNT) {
            bis_fail(context, BIS_INVALID, "--formats: '%.60s' is not one of png, pdf, svg, tikz",
                     name);
        } else if (!has_format(&formats, format)) {
            formats.items[formats.count++] = format;
        }
    }
    arena_clear(&memory);
    return formats;
}

static drawing start(const char *folder, const char *commands, const char *name,
                     bis_context *context) {
    drawing job = {.log = memfd_create("log", MFD_CLOEXEC), .name = name};
    file_path script = path_of("%s.gp", name != NULL ? name : "");
    char *const words[] = {
        "gnuplot", "--default-settings", "-e", (char *)commands, name != NULL ? script.text : NULL,
        NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, job.log, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, job.log, STDERR_FILENO);
    const int error = posix_spawnp(&job.pid, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        bis_fail(context, BIS_IO_ERROR,
                 "cannot run gnuplot: %s. Install it, or add --formats none for tables alone",
                 strerror(error));
        close(job.log);
        job.pid = 0;
    }
    return job;
}

static void check_files(const char *folder, const char *name, const format_list *formats,
                        bis_context *context) {
    for (figure_format i = FIGURE_PNG; i < FIGURE_FORMAT_COUNT; i++) {
        const file_path path = path_of("%s/%s.%s", folder, name, FORMATS[i].ending);
        if (!has_format(formats, i)) {
            continue;
        }
        const int file = open(path.text, O_RDONLY | O_CLOEXEC);
        const file_tail tail = file >= 0 ? tail_of(file) : (file_tail){0};
        if (memmem(tail.text, tail.size, FORMATS[i].last_words, strlen(FORMATS[i].last_words)) ==
            NULL) {
            bis_fail(context, BIS_IO_ERROR, "gnuplot left %s unfinished; is the disk full?",
                     path.text);
        }
        if (file >= 0) {
            close(file);
        }
    }
}

static void finish(drawing *job, const char *folder, const format_list *formats,
                   bis_context *context) {
    if (job->pid == 0) {
        return;
    }
    int status = -1;
    waitpid(job->pid, &status, 0);
    if (status != 0) {
        bis_fail(context, BIS_IO_ERROR, "gnuplot failed on %s/%s.gp:\n%s", folder, job->name,
                 tail_of(job->log).text);
    } else {
        check_files(folder, job->name, formats, context);
    }
    close(job->log);
    job->pid = 0;
}

/* If gnuplot cannot be run at all, it lacks no terminal: drawing will fail, and say why. */
static bool lacks_terminal(const char *folder, figure_format format) {
    bis_context unused = {0};
    const file_path commands = path_of("set terminal %s%s", FORMATS[format].terminal,
                                       format == FIGURE_TIKZ ? " createstyle" : "");
    const drawing trial = start(folder, commands.text, NULL, &unused);
    if (trial.pid == 0) {
        return false;
    }
    int status = -1;
    waitpid(trial.pid, &status, 0);
    if (status != 0) {
        fprintf(
            stderr,
            "bisbench: warning: no %s figures, because gnuplot cannot use its %s terminal:\n%s\n",
            FORMATS[format].name, FORMATS[format].terminal, tail_of(trial.log).text);
    }
    close(trial.log);
    return status != 0;
}

format_list drawable_formats(const char *folder, format_list wanted) {
    signal(SIGCHLD, SIG_DFL);
    format_list drawable = {0};
    for (size_t i = 0; i < wanted.count; i++) {
        if (!lacks_terminal(folder, wanted.items[i])) {
            drawable.items[drawable.count++] = wanted.items[i];
        }
    }
    return drawable;
}

bis_status draw_figures(const char *folder, text_list names, format_list formats,
                        bis_context *context) {
    signal(SIGCHLD, SIG_DFL);
    file_path endings = {""};
    for (size_t i = 0; i < formats.count; i++) {
        endings =
            path_of("%s%s%s", endings.text, i > 0 ? " " : "", format_ending(formats.items[i]));
    }
    const file_path commands = path_of("formats = '%s'", endings.text);
    const size_t at_once = context->threads < MOST_AT_ONCE ? context->threads : MOST_AT_ONCE;
    drawing jobs[MOST_AT_ONCE] = {0};
    FOR_EACH_TEXT(name, names) {
        drawing *job = &jobs[name_place % at_once];
        finish(job, folder, &formats, context);
        if (bis_status_of(context) == BIS_OK) {
            *job = start(folder, commands.text, name, context);
        }
    }
    for (size_t i = 0; i < at_once; i++) {
        finish(&jobs[i], folder, &formats, context);
    }
    return bis_status_of(context);
}
