/* The ways in which people and editors spell a sweep file, brought to one. */
#ifndef BIS_CONFIG_INI_SPELLING_H
#define BIS_CONFIG_INI_SPELLING_H

#include "harness/support/texts.h"

/* As UTF-8 with LF line ends and no byte-order mark. NULL, with the context failed, if it is not
 * text. */
char *ini_plain_text(arena *memory, const char *text, size_t size, bis_context *context);

/* In lower case, apart from the name that the user gave a plot, table or external program. */
const char *ini_plain_key(arena *memory, const char *key);

/* Without quotes around the whole of it, unless they keep an item of a list together. */
const char *ini_plain_value(arena *memory, const char *key, const char *value);

#endif
