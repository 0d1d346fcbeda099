#include "harness/runner/process.h"

#include "harness/cli/command.h"
#include "harness/runner/children.h"
#include "harness/support/files.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WAIT_MILLISECONDS = 200 };

/* `bench` runs no threads, so the child of its fork may call anything. */
static _Noreturn void become_worker(pid_t parent, int socket, int log, const point_plan *plan,
                                    const worker_setting *setting) {
    if (setting->bind) {
        setenv("OMP_PROC_BIND", "close", 1);
        setenv("OMP_PLACES", "cores", 1);
    }
    if (setpgid(0, 0) == 0 && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
        dup2(socket, STDIN_FILENO) >= 0 && dup2(log, STDOUT_FILENO) >= 0 &&
        dup2(log, STDERR_FILENO) >= 0) {
        /* This path is the running binary even if the program has been rebuilt since. */
        execl("/proc/self/exe", "bisbench", "worker", "--", plan->source,
              plan->external != NULL ? plan->sweep_folder : "", setting->scratch, (char *)NULL);
    }
    _exit(127);
}

static bool start(worker_process *worker, const point_plan *plan, const worker_setting *setting,
                  bis_context *context) {
    regain_all_cpus();
    const pid_t parent = getpid();
    int ends[2] = {-1, -1};
    const int log = memfd_create("log", MFD_CLOEXEC);
    const bool connected =
        log >= 0 && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
    const pid_t pid = connected ? fork() : -1;
    if (pid == 0) {
        become_worker(parent, ends[1], log, plan, setting);
    }
    if (pid < 0) {
        bis_fail(context, BIS_IO_ERROR, "cannot start a worker: %s", strerror(errno));
        close(ends[0]);
        close(log);
    } else {
        setpgid(pid, pid);
        *worker = (worker_process){pid, ends[0], log, .pauses = plan->external == NULL};
    }
    close(ends[1]);
    return pid > 0;
}

/* Returns the wait status. Until it is reaped, the leader keeps the group's id from being reused.
 */
static int reap(worker_process *worker) {
    int status = 0;
    kill(-worker->pid, SIGKILL);
    waitpid(worker->pid, &status, 0);
    worker->pid = 0;
    return status;
}

static void release(worker_process *worker) {
    close(worker->socket);
    close(worker->log);
    *worker = (worker_process){0};
}

void worker_end(worker_process *worker) {
    if (worker->pid != 0) {
        reap(worker);
        release(worker);
    }
}

/* A worker exits with status 3 at its time limit, and when it cannot have the memory or the threads
 * that it needs. The time tells which. */
static measurement post_mortem(worker_process *worker, bool past_limit, arena *memory) {
    siginfo_t unused;
    waitid(P_PID, (id_t)worker->pid, &unused, WEXITED | WNOWAIT);
    const int status = reap(worker);
    if (WIFEXITED(status) && WEXITSTATUS(status) == exit_status_for(BIS_TIMEOUT)) {
        return measurement_of(past_limit ? ROW_TIMEOUT : ROW_MEMORY, NULL);
    }
    return measurement_of(ROW_CRASHED, describe_ending(memory, "the worker", status));
}

/* False if the wait was ended. */
static bool await_reply(worker_reply *reply, worker_process *worker, double deadline,
                        const worker_setting *setting) {
    struct pollfd reply_ready = {.fd = worker->socket, .events = POLLIN};
    do {
        if (!setting->keep_waiting(setting->state)) {
            return false;
        }
    } while (poll(&reply_ready, 1, WAIT_MILLISECONDS) <= 0);
    if (!receive_reply(reply, worker->socket, setting->memory)) {
        reply->measured = post_mortem(worker, bis_clock() > deadline, setting->memory);
    }
    return true;
}

static bool set_up(worker_reply *reply, worker_process *worker, const char *kernel,
                   const sweep_point *point, const worker_setting *setting) {
    const point_request request = {.command = kernel,
                                   .parameters = point->parameters,
                                   .external = point->plan.external,
                                   .is_file = point->plan.file_digest != NULL,
                                   .graph_index = point->plan.graph_index};
    const double deadline = bis_clock() + setup_time_limit(point->parameters);
    send_point(worker->socket, &request);
    const bool answered = await_reply(reply, worker, deadline, setting);
    worker->facts = reply->measured.facts;
    return answered;
}

static bool repeat(worker_reply *reply, worker_process *worker, const sweep_point *point,
                   const worker_setting *setting) {
    const double deadline = bis_clock() + point_time_limit(point->parameters);
    kill(worker->pid, SIGCONT);
    send_repetition(worker->socket, point->untimed);
    const bool answered = await_reply(reply, worker, deadline, setting);
    if (reply->measured.facts.graph_digest == NULL) {
        reply->measured.facts = worker->facts;
    }
    return answered;
}

worker_result worker_measure(worker_process *worker, const char *kernel, const sweep_point *point,
                             const worker_setting *setting, bis_context *context) {
    worker_result result = {.finished = true, .reply.measured = measurement_of(ROW_OK, NULL)};
    if (worker->pid == 0) {
        if (!start(worker, &point->plan, setting, context)) {
            return (worker_result){.finished = false};
        }
        result.finished = set_up(&result.reply, worker, kernel, point, setting);
    }
    if (result.finished && result.reply.measured.status == ROW_OK) {
        result.finished = repeat(&result.reply, worker, point, setting);
    }
    if (result.reply.measured.status == ROW_CRASHED) {
        result.log = printable(setting->memory, tail_of(worker->log).text);
    }
    if (result.finished && result.reply.measured.status == ROW_OK) {
        kill(worker->pid, worker->pauses ? SIGSTOP : 0);
    } else if (worker->pid != 0) {
        worker_end(worker);
    } else {
        release(worker);
    }
    return result;
}
