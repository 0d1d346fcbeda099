#include "harness/report/figures/gnuplot.h"

#include "harness/config/ini_text.h"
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

/* gnuplot exits with 0 after a failed write, so each file's last words are checked. */
static const struct {
    const char *name, *ending, *last_words;
} FORMATS[] = {{"png", "png", "IEND"},
               {"pdf", "pdf", "%%EOF"},
               {"svg", "svg", "</svg>"},
               {"tikz", "tex", "\\end{tikzpicture}"}};
enum { FORMAT_COUNT = sizeof FORMATS / sizeof *FORMATS };

typedef struct {
    pid_t pid; /* 0 if idle */
    int log;
    const char *name;
} drawing;

json_t *figure_formats(const char *list, bis_context *context) {
    json_t *names = split_items(list, ", ", context);
    json_t *endings = json_array();
    FOR_EACH_ITEM(name, strcmp(list, "none") != 0 ? names : NULL) {
        size_t i = 0;
        while (i < FORMAT_COUNT && strcmp(FORMATS[i].name, text_of(name)) != 0) {
            i++;
        }
        if (i < FORMAT_COUNT) {
            add_text(endings, FORMATS[i].ending);
        } else {
            bis_fail(context, BIS_INVALID, "--formats: '%.60s' is not one of png, pdf, svg, tikz",
                     text_of(name));
        }
    }
    json_decref(names);
    return endings;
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

static void check_files(const char *folder, const char *name, const json_t *formats,
                        bis_context *context) {
    for (size_t i = 0; i < FORMAT_COUNT; i++) {
        const file_path path = path_of("%s/%s.%s", folder, name, FORMATS[i].ending);
        if (!has_text(formats, FORMATS[i].ending)) {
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

static void finish(drawing *job, const char *folder, const json_t *formats, bis_context *context) {
    if (job->pid == 0) {
        return;
    }
    int status = -1;
    waitpid(job->pid, &status, 0);
    if (status != 0) {
        bis_fail(context, BIS_IO_ERROR, "gnuplot failed on %s/%s.gp:\n%s", folder,
                 job->name != NULL ? job->name : "*", tail_of(job->log).text);
    } else if (job->name != NULL) {
        check_files(folder, job->name, formats, context);
    }
    close(job->log);
    job->pid = 0;
}

bis_status draw_figures(const char *folder, const json_t *names, const json_t *formats,
                        bis_context *context) {
    signal(SIGCHLD, SIG_DFL);
    json_t *endings = json_string("");
    FOR_EACH_ITEM(ending, formats) {
        extend_text(endings, " ", "%s", text_of(ending));
    }
    const file_path commands = path_of("formats = '%s'", text_of(endings));
    json_decref(endings);
    const size_t at_once = context->threads < MOST_AT_ONCE ? context->threads : MOST_AT_ONCE;
    drawing jobs[MOST_AT_ONCE] = {0};
    if (has_text(formats, "tex") && json_array_size(names) > 0) { /* the style that they need */
        jobs[0] = start(folder, "set terminal tikz createstyle", NULL, context);
    }
    FOR_EACH_ITEM(name, json_array_size(formats) > 0 ? names : NULL) {
        drawing *job = &jobs[name_place % at_once];
        finish(job, folder, formats, context);
        if (bis_status_of(context) == BIS_OK) {
            *job = start(folder, commands.text, text_of(name), context);
        }
    }
    for (size_t i = 0; i < at_once; i++) {
        finish(&jobs[i], folder, formats, context);
    }
    return bis_status_of(context);
}
