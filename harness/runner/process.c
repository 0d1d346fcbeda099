#include "harness/runner/process.h"

#include "harness/runner/channel.h"
#include "harness/runner/worker.h"
#include "harness/support/files.h"

#include <errno.h>
#include <omp.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WAIT_MILLISECONDS = 200 };

/* Under OMP_PROC_BIND this process is pinned to one place, and a child would inherit only that. */
static void regain_all_places(void) {
    cpu_set_t all;
    CPU_ZERO(&all);
    for (int place = 0; place < omp_get_num_places(); place++) {
        int ids[CPU_SETSIZE];
        const int count = omp_get_place_num_procs(place);
        if (count <= CPU_SETSIZE) {
            omp_get_place_proc_ids(place, ids);
            for (int i = 0; i < count; i++) {
                CPU_SET((size_t)ids[i], &all);
            }
        }
    }
    if (CPU_COUNT(&all) > 0) {
        sched_setaffinity(0, sizeof all, &all);
    }
}

/* `bench` runs no threads, so the child of its fork may call anything. */
static _Noreturn void become_worker(pid_t parent, int socket, int log, const json_t *plan,
                                    const worker_setting *setting) {
    if (setting->bind) {
        setenv("OMP_PROC_BIND", "close", 1);
        setenv("OMP_PLACES", "cores", 1);
    }
    if (setpgid(0, 0) == 0 && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
        dup2(socket, STDIN_FILENO) >= 0 && dup2(log, STDOUT_FILENO) >= 0 &&
        dup2(log, STDERR_FILENO) >= 0) {
        /* This path is the running binary even if the program has been rebuilt since. */
        execl("/proc/self/exe", "bisbench", "worker", "--", text_at(plan, "source"),
              text_at(plan, "folder"), setting->scratch, (char *)NULL);
    }
    _exit(127);
}

static bool start(worker_process *worker, const json_t *plan, const worker_setting *setting,
                  bis_context *context) {
    regain_all_places();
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
        *worker = (worker_process){pid, ends[0], log, .pauses = !has_key(plan, "external")};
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
    json_decref(worker->facts);
    *worker = (worker_process){0};
}

void worker_end(worker_process *worker) {
    if (worker->pid != 0) {
        reap(worker);
        release(worker);
    }
}

/* The worker's watchdog exits with status 3 at either limit, and the time tells which. */
static json_t *post_mortem(worker_process *worker, bool past_limit) {
    siginfo_t unused;
    waitid(P_PID, (id_t)worker->pid, &unused, WEXITED | WNOWAIT);
    const int status = reap(worker);
    if (WIFEXITED(status) && WEXITSTATUS(status) == exit_status_for(BIS_TIMEOUT)) {
        return json_pack("{s:s}", "status", past_limit ? "timeout" : "memory");
    }
    return json_pack("{s:s, s:o}", "status", "crashed", "message",
                     describe_ending("the worker", status));
}

static json_t *ask(worker_process *worker, json_t *request, double limit,
                   const worker_setting *setting) {
    const double deadline = bis_clock() + limit;
    kill(worker->pid, SIGCONT);
    channel_send(worker->socket, request);
    struct pollfd reply_ready = {.fd = worker->socket, .events = POLLIN};
    do {
        if (!setting->keep_waiting(setting->state)) {
            return NULL;
        }
    } while (poll(&reply_ready, 1, WAIT_MILLISECONDS) <= 0);
    json_t *reply = channel_receive(worker->socket);
    if (reply == NULL) {
        reply = post_mortem(worker, bis_clock() > deadline);
    }
    if (text_is(reply, "status", "crashed")) { /* shown, and not stored: it may name paths */
        json_object_set_new(reply, "log", json_printable(tail_of(worker->log).text));
    }
    return reply;
}

json_t *worker_measure(worker_process *worker, const char *kernel, const json_t *point,
                       const worker_setting *setting, bis_context *context) {
    const json_t *plan = json_object_get(point, "plan");
    json_t *parameters = json_object_get(point, "parameters");
    const double limit = point_time_limit(parameters);
    json_t *reply = NULL;
    if (worker->pid == 0) {
        if (!start(worker, plan, setting, context)) {
            return NULL;
        }
        reply =
            ask(worker,
                json_pack("{s:s, s:O, s:O*, s:O*, s:b}", "command", kernel, "parameters",
                          parameters, "index", json_object_get(plan, "index"), "external",
                          json_object_get(plan, "external"), "is_file", has_key(plan, "digest")),
                setup_time_limit(parameters), setting);
        if (has_key(reply, "graph_digest")) {
            worker->facts = reply;
        }
    }
    if (worker->facts != NULL) {
        reply = ask(worker, json_pack("{s:b}", "once", flag_at(point, "untimed")), limit, setting);
        json_object_update(reply, worker->facts);
    }
    if (text_is(reply, "status", "ok")) {
        kill(worker->pid, worker->pauses ? SIGSTOP : 0);
    } else if (worker->pid != 0) {
        worker_end(worker);
    } else {
        release(worker);
    }
    return reply;
}
