/* The words of an external program, and the {NAME}s in them. */
#ifndef BIS_CONFIG_PLACEHOLDERS_H
#define BIS_CONFIG_PLACEHOLDERS_H

#include "harness/cli/command.h"
#include "harness/support/texts.h"

typedef const char *(*placeholder_value)(void *state, const char *name);

/* Splits the text into words, and fills them in. Braces around anything but a name, as in a JSON
 * or awk text, stay as they are. */
text_list program_words(arena *memory, const char *text, placeholder_value value_for, void *state,
                        bis_context *context);

/* Refuses an unknown placeholder, and a text with no words. */
bis_status check_program_words(const char *text, const command *chosen, bis_context *context);

bool has_placeholder(const char *text, const char *name);

#endif
