#include "harness/cli/suggest.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_WORD = 64 };

static size_t edit_distance(const char *typed, const char *word) {
    const size_t length = strnlen(word, LONGEST_WORD);
    size_t row[LONGEST_WORD + 1];
    for (size_t j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (size_t i = 0; i < LONGEST_WORD && typed[i] != '\0'; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const size_t replaced = diagonal + (typed[i] != word[j - 1]);
            const size_t skipped = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            diagonal = row[j];
            row[j] = replaced < skipped ? replaced : skipped;
        }
    }
    return row[length];
}

void suggestion_offer(suggestion *best, const char *word) {
    const size_t distance = edit_distance(best->typed, word);
    if (distance <= 2 && distance < strlen(word) &&
        (best->hint[0] == '\0' || distance < best->distance)) {
        best->distance = distance;
        snprintf(best->hint, sizeof best->hint, "; did you mean '%.64s'?", word);
    }
}
