/* The syntax of a sweep: sections and keys. */
#ifndef BIS_CONFIG_INI_TEXT_H
#define BIS_CONFIG_INI_TEXT_H

#include "harness/support/texts.h"

typedef struct {
    const char *name, *value;
    size_t line;
    bool inherited; /* a section has it from above the file's first section */
} ini_key;
typedef LIST_OF(ini_key) ini_keys;

typedef struct {
    const char *name;
    size_t line;
    ini_keys keys;
} ini_section;
typedef LIST_OF(ini_section) ini_sections;

/* The first section has no name, and holds the keys above the others. After a failure, `line` is
 * its place, and there are no sections. */
ini_sections ini_read(size_t *line, arena *memory, const char *text, size_t size,
                      bis_context *context);

/* NULL if there is none. */
ini_key *ini_key_named(ini_keys keys, const char *name);

#endif
