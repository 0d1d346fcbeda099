/* Finds the known word nearest to a misspelt one. */
#ifndef BIS_CLI_SUGGEST_H
#define BIS_CLI_SUGGEST_H

#include <stddef.h>

/* Start with only `typed` set. */
typedef struct {
    const char *typed;
    size_t distance;
    char hint[96]; /* "; did you mean 'word'?", or empty while nothing is near */
} suggestion;

void suggestion_offer(suggestion *best, const char *word);

#endif
