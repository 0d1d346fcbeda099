#include "formats/formats.h"
#include "generators/generators.h"

#include <criterion/criterion.h>
#include <unistd.h>

static bis_status note_digest(void *digest, const bis_graph *graph, uint64_t index,
                              bis_context *context) {
    (void)index;
    *(uint64_t *)digest = bis_graph_digest(graph);
    return bis_status_of(context);
}

Test(defaults, what_they_write_they_read_back) {
    bis_context context;
    bis_context_init(&context);
    bis_graph graph;
    cr_assert_eq(bis_generate(&graph, "random:n=9,d=3", &context), BIS_OK);
    FILE *file = tmpfile();
    const bis_write_options writing = bis_write_defaults();
    cr_assert_eq(bis_write_graph(file, &graph, &writing, &context), BIS_OK);
    cr_assert(fflush(file) == 0 && lseek(fileno(file), 0, SEEK_SET) == 0);
    const bis_read_options reading = bis_read_defaults();
    uint64_t digest = 0;
    cr_assert_eq(bis_read_graphs(fileno(file), "file", &reading, note_digest, &digest, &context),
                 BIS_OK);
    cr_assert_eq(digest, bis_graph_digest(&graph));

    cr_assert_eq(bis_write_graph(file, &graph, &(bis_write_options){0}, &context), BIS_INVALID);
    fclose(file);
    bis_graph_clear(&graph);
    bis_context_clear(&context);
}
