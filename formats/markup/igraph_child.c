#include "formats/markup/igraph_child.h"

#include "formats/packing/on_demand.h"
#include "formats/text/fields.h"
#include "kernels/core/graph.h"
#include "kernels/core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <igraph.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define FUNCTIONS(EACH)                                                                            \
    EACH(igraph_set_error_handler)                                                                 \
    EACH(igraph_set_fatal_handler)                                                                 \
    EACH(igraph_set_attribute_table)                                                               \
    EACH(igraph_read_graph_graphml)                                                                \
    EACH(igraph_read_graph_gml)                                                                    \
    EACH(igraph_read_graph_pajek)                                                                  \
    EACH(igraph_vcount)                                                                            \
    EACH(igraph_ecount)                                                                            \
    EACH(igraph_edge)                                                                              \
    EACH(igraph_is_directed)                                                                       \
    EACH(igraph_cattribute_has_attr)                                                               \
    EACH(igraph_cattribute_VAS)                                                                    \
    EACH(igraph_cattribute_VAN)                                                                    \
    EACH(igraph_cattribute_EAN)

enum { POLL_MILLISECONDS = 20, LONGEST_LABEL = 4096 };

/* Only the child writes to this: igraph's handlers take no state. */
static struct {
    FUNCTIONS(BIS_POINTER_TO)
    int pipe;
    bool probing; /* for an attribute, which may have another type */
    igraph_t graph;
    bis_igraph_summary summary;
} child;

_Noreturn static void finish(bis_status status, const char *message) {
    child.summary.status = status;
    snprintf(child.summary.message, sizeof child.summary.message, "%s", message);
    _exit(write(child.pipe, &child.summary, sizeof child.summary) < 0);
}

static void on_error(const char *reason, const char *file, int line, igraph_error_t error) {
    (void)file;
    (void)line;
    if (!child.probing) {
        finish(error == IGRAPH_ENOMEM ? BIS_NO_MEMORY : BIS_INVALID, reason);
    }
}

static void on_fatal(const char *reason, const char *file, int line) {
    (void)file;
    (void)line;
    finish(BIS_INVALID, reason);
}

static void limit_memory(uint64_t allowed) {
    char pages[32] = "";
    const int sizes = open("/proc/self/statm", O_RDONLY);
    struct rlimit limit;
    if (allowed < UINT64_MAX / 2 && read(sizes, pages, sizeof pages - 1) > 0 &&
        getrlimit(RLIMIT_AS, &limit) == 0) {
        const uint64_t most =
            (uint64_t)strtoul(pages, NULL, 10) * (uint64_t)getpagesize() + allowed;
        limit.rlim_cur = most < limit.rlim_cur ? most : limit.rlim_cur;
        setrlimit(RLIMIT_AS, &limit);
    }
}

/* Its warnings, and libxml2's, concern attributes, and go nowhere. */
static void load_igraph(void) {
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    for (int number = 1; number < SIGSYS; number++) {
        signal(number, SIG_DFL);
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
    void *library = bis_load_library(BISBENCH_IGRAPH);
    const igraph_attribute_table_t *attributes = NULL;
    bool loaded =
        library != NULL && bis_load_symbol((void *)&attributes, library, "igraph_cattribute_table");
#define LOAD(name) loaded = loaded && bis_load_symbol((void *)&child.name, library, #name);
    FUNCTIONS(LOAD)
    if (!loaded) {
        finish(BIS_UNSUPPORTED, dlerror());
    }
    child.igraph_set_error_handler(on_error);
    child.igraph_set_fatal_handler(on_fatal);
    child.igraph_set_attribute_table(attributes);
}

static int compare_texts(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static bool has(igraph_attribute_elemtype_t owner, const char *attribute) {
    return child.igraph_cattribute_has_attr(&child.graph, owner, attribute);
}

/* Writes them only if they tell all vertices apart. */
static bool write_names(FILE *output, const char *attribute) {
    const size_t count = child.summary.vertex_count;
    const char **names = (const char **)calloc(count + 1, sizeof *names);
    bool usable = names != NULL && has(IGRAPH_ATTRIBUTE_VERTEX, attribute);
    for (size_t v = 0; usable && v < count; v++) {
        names[v] = child.igraph_cattribute_VAS(&child.graph, attribute, (igraph_integer_t)v);
        usable = names[v] != NULL && names[v][0] != '\0' && strlen(names[v]) <= LONGEST_LABEL &&
                 bis_is_printable((bis_span){names[v], strlen(names[v])}) && names[v][0] != ' ' &&
                 strstr(names[v], "  ") == NULL;
    }
    if (usable) {
        qsort((void *)names, count, sizeof *names, compare_texts);
    }
    for (size_t v = 1; usable && v < count; v++) {
        usable = strcmp(names[v - 1], names[v]) != 0;
    }
    for (size_t v = 0; usable && v < count; v++) {
        fprintf(output, "%s%c",
                child.igraph_cattribute_VAS(&child.graph, attribute, (igraph_integer_t)v), 0);
    }
    free((void *)names);
    return usable;
}

static void write_labels(FILE *output, bis_markup kind) {
    if (kind != BIS_PAJEK && write_names(output, kind == BIS_GML ? "label" : "id")) {
        return;
    }
    const bool ids = kind == BIS_GML && has(IGRAPH_ATTRIBUTE_VERTEX, "id");
    for (uint64_t v = 0; v < child.summary.vertex_count; v++) {
        fprintf(output, "%.0f%c",
                ids ? child.igraph_cattribute_VAN(&child.graph, "id", (igraph_integer_t)v)
                    : (double)v + 1,
                0);
    }
}

_Noreturn static void convert(FILE *output, FILE *input, bis_markup kind) {
    igraph_t *graph = &child.graph;
    if ((kind == BIS_GRAPHML ? child.igraph_read_graph_graphml(graph, input, 0)
         : kind == BIS_GML   ? child.igraph_read_graph_gml(graph, input)
                             : child.igraph_read_graph_pajek(graph, input)) != IGRAPH_SUCCESS) {
        finish(BIS_INVALID, "no cause given");
    }
    child.probing = true;
    bis_igraph_summary *summary = &child.summary;
    summary->vertex_count = (uint64_t)child.igraph_vcount(graph);
    summary->edge_count = (uint64_t)child.igraph_ecount(graph);
    summary->directed = child.igraph_is_directed(graph);
    const bool weighted = has(IGRAPH_ATTRIBUTE_EDGE, "weight");
    for (igraph_integer_t i = 0; i < (igraph_integer_t)summary->edge_count; i++) {
        igraph_integer_t from = 0;
        igraph_integer_t to = 0;
        child.igraph_edge(graph, i, &from, &to);
        fwrite(&(bis_edge){(uint32_t)from, (uint32_t)to}, sizeof(bis_edge), 1, output);
        summary->zero_weights += weighted && child.igraph_cattribute_EAN(graph, "weight", i) == 0;
    }
    write_labels(output, kind);
    finish(fflush(output) == 0 && !ferror(output) ? BIS_OK : BIS_NO_MEMORY, "");
}

bis_igraph_summary bis_run_igraph(FILE *output, FILE *input, bis_markup kind,
                                  bis_context *context) {
    bis_igraph_summary summary = {.status = BIS_NO_MEMORY, .message = "no process could start"};
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return summary;
    }
    const pid_t process = fork();
    if (process == 0) {
        child.pipe = ends[1];
        load_igraph();
        limit_memory(bis_memory_left(context));
        convert(output, input, kind);
    }
    close(ends[1]);
    struct pollfd answer = {.fd = ends[0], .events = POLLIN};
    while (process > 0 && !bis_stopped(context) && poll(&answer, 1, POLL_MILLISECONDS) <= 0) {
    }
    if (process > 0 && answer.revents == 0) {
        kill(process, SIGKILL);
    } else if (process > 0 && read(ends[0], &summary, sizeof summary) != sizeof summary) {
        summary = (bis_igraph_summary){.status = BIS_INVALID, .message = "its reader crashed"};
    }
    while (process > 0 && waitpid(process, NULL, 0) < 0 && errno == EINTR) {
    }
    close(ends[0]);
    rewind(output);
    return summary;
}
