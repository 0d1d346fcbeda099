/* The worker's watchdog keeps the time limit, and `bench` then ends the worker's process group. */
#include "harness/runner/external.h"

#include "harness/runner/worker.h"
#include "harness/support/fields.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_FOUND_STATUS = 127 };

static void end_group(int number) {
    (void)number;
    kill(0, SIGKILL);
}

bis_status external_init(external_program *program, const char *text, const external_scene *scene,
                         bis_context *context) {
    *program =
        (external_program){.chosen = scene->chosen,
                           .folder = path_of("%s/%ld", scene->scratch_folder, (long)getpid()),
                           .memory_limit = (uint64_t)option_real(scene->set, &memory_limit_option)};
    if (folder_make(program->folder.text, context) != BIS_OK) {
        return bis_status_of(context);
    }
    program->words = external_words(text, scene, program->folder.text, context);
    json_t *name = json_array_get(program->words, 0);
    if (strchr(text_of(name), '/') != NULL) {
        json_string_set_nocheck(name, path_in(scene->sweep_folder, text_of(name)).text);
    }
    if (getpgrp() == getpid()) {
        signal(SIGTERM, end_group);
        prctl(PR_SET_PDEATHSIG, SIGTERM);
    }
    return bis_status_of(context);
}

void external_clear(external_program *program) {
    json_decref(program->words);
}

static _Noreturn void become_program(const external_program *program, const char *const *words,
                                     int output) {
    const struct rlimit limit = {program->memory_limit, program->memory_limit};
    const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (words[0] != NULL && nothing >= 0 && dup2(nothing, STDIN_FILENO) >= 0 &&
        dup2(output, STDOUT_FILENO) >= 0 && chdir(program->folder.text) == 0 &&
        (program->memory_limit == 0 || setrlimit(RLIMIT_AS, &limit) == 0)) {
        execvp(words[0], (char *const *)words);
    }
    _exit(NOT_FOUND_STATUS);
}

/* The wait status, or -1 with errno set. */
static int run_once(external_outcome *outcome, const external_program *program, const char *path) {
    const size_t count = json_array_size(program->words);
    const char **words = flint_calloc(count + 1, sizeof *words);
    FOR_EACH_ITEM(word, program->words) {
        words[word_place] = text_of(word);
    }
    const int output = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    const double start = bis_clock();
    const pid_t child = output >= 0 ? fork() : -1;
    if (child == 0) {
        become_program(program, words, output);
    }
    int status = -1;
    struct rusage usage;
    if (child > 0 && wait4(child, &status, 0, &usage) == child) {
        outcome->wall_seconds = bis_clock() - start;
        outcome->cpu_seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                               1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
        outcome->peak_bytes = (uint64_t)usage.ru_maxrss * 1024;
    }
    if (output >= 0) {
        close(output);
    }
    flint_free(words);
    return status;
}

static bool has_answer_key(const json_t *result, const command *chosen) {
    bool found = false;
    FOR_EACH_KEY(key, chosen->answer_keys != NULL ? result : NULL) {
        found = found || is_among(key, chosen->answer_keys);
    }
    return found;
}

/* A refused allocation ends a program in many ways, so only its own words can tell. The worker's
 * standard error is the file that the program wrote them to. */
static bool ran_out_of_memory(void) {
    const file_tail log = tail_of(STDERR_FILENO);
    return strstr(log.text, "bad_alloc") != NULL || strcasestr(log.text, "memory") != NULL;
}

static json_t *failure_from(int status, bool answered, const external_program *program) {
    const int code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    if (code == NOT_FOUND_STATUS || code == exit_status_for(BIS_UNSUPPORTED)) {
        return json_pack("{s:s, s:s}", "status", "unsupported", "message",
                         code == NOT_FOUND_STATUS ? "the program was not found"
                                                  : "the program does not apply");
    }
    /* By the custom of SAT solvers, 10 and 20 are successes. */
    const bool succeeded = code == 0 || code == 10 || code == 20;
    if (succeeded && answered) {
        return NULL;
    }
    if (program->memory_limit > 0 && ran_out_of_memory()) {
        return json_pack("{s:s}", "status", "memory");
    }
    return json_pack("{s:s, s:o}", "status", "crashed", "message",
                     succeeded ? json_string("the program printed no answer that can be checked")
                               : describe_ending("the program", status));
}

external_outcome external_run(json_t *result, const external_program *program) {
    external_outcome outcome = {0};
    const file_path path = path_in(program->folder.text, "standard-output");
    const int status = run_once(&outcome, program, path.text);
    bis_context reading = {0};
    size_t size = 0;
    char *output = status != -1 ? file_read(&size, path.text, &reading) : NULL;
    if (output == NULL) {
        outcome.failure = json_pack("{s:o}", "error",
                                    json_sprintf("cannot run the program: %s", strerror(errno)));
        return outcome;
    }
    const bool answered =
        external_read_answer(result, output) && has_answer_key(result, program->chosen);
    free(output);
    outcome.failure = failure_from(status, answered, program);
    if (json_is_number(json_object_get(result, "seconds")) && number_at(result, "seconds") >= 0) {
        outcome.wall_seconds = number_at(result, "seconds");
    }
    json_object_del(result, "seconds");
    return outcome;
}
