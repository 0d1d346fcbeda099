/* Mathematical signs, in UTF-8 if the locale has it and in ASCII if not. */
#ifndef BIS_ANSWERS_SYMBOLS_H
#define BIS_ANSWERS_SYMBOLS_H

#include <stdint.h>

typedef struct {
    const char *about, *times, *at_most, *minus, *lambda, *sigma, *alpha, *xi;
    const char *kotecky_preiss, *fernandez_procacci;
} symbol_set;

const symbol_set *symbols(void);

/* A few words, returned by value so that they can stand among printf's arguments. */
typedef struct {
    char text[160];
} phrase;

phrase phrase_of(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* "¹⁹" or "^19". */
phrase superscript(int64_t exponent);

/* "1 vertex", "2 vertices". */
phrase counted(uint64_t count, const char *one, const char *many);

#endif
