/* Reading bytes as a file, and describing what came of it. */
#ifndef BIS_TESTS_FORMATS_READING_H
#define BIS_TESTS_FORMATS_READING_H

#include "formats/formats.h"

typedef struct {
    bis_status status;
    /* Each graph as its edges and isolated vertices by label, such as "1-2 2-3 4"; " | " parts
     * graphs. Cut off if it is long. */
    char graphs[1024];
    char said[2048]; /* the notes, and the message of a failure */
    uint64_t digest; /* of the last graph */
    uint32_t x_count;
    bool warned;
} reading;

/* Under a memory limit of 64 MiB. `options` may be NULL. */
reading read_bytes(const char *name, const void *bytes, size_t size,
                   const bis_read_options *options);

/* With `graphs` NULL, the file must be refused. What is said must contain `said`, and must be
 * nothing if that is NULL. */
typedef struct {
    const char *name, *text, *graphs, *said;
    bis_read_options options;
    bool warned; /* whether there must be a warning, or must be none */
} file_case;

void check_cases(const file_case *cases, size_t count);

#define CHECK_CASES(cases) check_cases(cases, sizeof(cases) / sizeof *(cases))

#endif
