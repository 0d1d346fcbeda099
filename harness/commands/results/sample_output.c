#include "harness/commands/results/sample_output.h"

#include "harness/cli/result.h"
#include "kernels/core/bitset.h"

#include <string.h>

/* printf would take longer than the sampler. */
static void print_number(int64_t number) {
    char digits[20];
    size_t count = 0;
    uint64_t left = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    do {
        digits[count++] = (char)('0' + left % 10);
        left /= 10;
    } while (left != 0);
    if (number < 0) {
        putchar_unlocked('-');
    }
    while (count > 0) {
        putchar_unlocked(digits[--count]);
    }
}

static void print_label(const bis_graph *graph, uint32_t vertex, set_style style) {
    if (graph->names == NULL) {
        print_number(graph->numbers != NULL ? graph->numbers[vertex] : graph->first_label + vertex);
        return;
    }
    const char *name = graph->names + graph->name_offsets[vertex];
    if (style == SETS_AS_LINES && name[0] != '\0' && strpbrk(name, " \t\r\n\"") == NULL) {
        fputs(name, stdout);
    } else {
        json_t *label = json_label(graph, vertex);
        json_dumpf(label, stdout, JSON_ENCODE_ANY);
        json_decref(label);
    }
}

void print_sampled_set(const uint64_t *set, uint64_t index, const bis_graph *graph,
                       set_style style) {
    const bool as_json = style == SETS_AS_JSON;
    bool is_first = true;
    flockfile(stdout);
    if (as_json) {
        fputs(index == 0 ? "{\"samples\": [[" : ", [", stdout);
    }
    for (size_t word = 0; word < bis_words_for(graph->vertex_count); word++) {
        for (uint64_t left = set[word]; left != 0; left &= left - 1) {
            if (!is_first) {
                putchar_unlocked(as_json ? ',' : ' ');
            }
            print_label(graph, (uint32_t)(64 * word) + bis_lowest_bit(left), style);
            is_first = false;
        }
    }
    putchar_unlocked(as_json ? ']' : '\n');
    funlockfile(stdout);
}

void print_after_sets(const json_t *keys) {
    fputs("], ", stdout);
    json_dumpf(keys, stdout, JSON_EMBED);
    puts("}");
}
