#include "formats/edges/labels.h"

#include "formats/assembly/relabel.h"
#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_TEXT_CODE BIS_MAX_VERTICES
enum { LONGEST_LABEL = 4096, LONGEST_SMALL = 8 };

static bool read_small(uint32_t *value, bis_span field) {
    if (field.length == 0 || field.length > LONGEST_SMALL ||
        (field.start[0] == '0' && field.length > 1)) {
        return false;
    }
    *value = 0;
    for (size_t i = 0; i < field.length; i++) {
        if (field.start[i] < '0' || field.start[i] > '9') {
            return false;
        }
        *value = 10 * *value + (uint32_t)(field.start[i] - '0');
    }
    return *value < FIRST_TEXT_CODE;
}

/* As a program prints a float: 7.0 or 7.00e+00, but not 7.000, which may be seven thousand. */
static bool read_small_float(uint32_t *value, bis_span field) {
    int64_t whole = -1;
    const bool printed =
        (field.length > 2 && memcmp(field.start + field.length - 2, ".0", 2) == 0) ||
        (field.length > 4 && field.start[field.length - 3] == '+');
    if (printed && bis_field_number(&whole, field) == BIS_WHOLE_NUMBER) {
        *value = (uint32_t)whole;
    }
    return whole >= 0 && whole < FIRST_TEXT_CODE;
}

static bool check_text(bis_span field, bis_text *text) {
    if (field.length == 0 || field.length > LONGEST_LABEL) {
        return bis_refuse(text, "a label is %s",
                          field.length == 0 ? "empty" : "past the limit of 4096 bytes");
    }
    if (bis_is_spreadsheet_error(field)) {
        return bis_refuse(text, "'%.*s' is a spreadsheet's error, not a label", BIS_SHOW(field));
    }
    for (bis_span rest = field; rest.length > 0;) {
        const size_t length = bis_utf8_length(rest);
        if (length == 0 || (unsigned char)rest.start[0] < ' ' || rest.start[0] == '\x7f') {
            return bis_refuse(text, "the label '%.*s' %s", BIS_SHOW(field),
                              length == 0 ? "is not in UTF-8; save the file in that encoding"
                                          : "has a control character");
        }
        rest = (bis_span){rest.start + length, rest.length - length};
    }
    return true;
}

bool bis_labels_add(uint32_t *code, bis_labels *labels, bis_span field, char quote,
                    bis_text *text) {
    if (!text->options.names && (read_small(code, field) || read_small_float(code, field))) {
        labels->small_end = FLINT_MAX(labels->small_end, *code + 1);
        return true;
    }
    if (!check_text(field, text)) {
        return false;
    }
    uint32_t key[LONGEST_LABEL / sizeof(uint32_t) + 1];
    char *bytes = (char *)key;
    size_t length = 0;
    for (size_t i = 0; i < field.length; i++) {
        bytes[length] = field.start[i];
        length += i == 0 || field.start[i] != ' ' || field.start[i - 1] != ' ';
        i += quote == '"' && field.start[i] == '"'; /* doubled within quotes */
    }
    memset(bytes + length, 0, sizeof *key - length % sizeof *key);
    const uint32_t entry =
        bis_table_insert(&labels->texts, key, (uint32_t)(length / sizeof *key) + 1, text->context);
    if (entry >= BIS_MAX_VERTICES) {
        return bis_refuse(text, "the labels are past the limit of %u vertices", BIS_MAX_VERTICES);
    }
    if (labels->texts.entries[entry].count == 0) {
        labels->texts.entries[entry].count = text->line_number;
    }
    *code = FIRST_TEXT_CODE + entry;
    return true;
}

void bis_labels_clear(bis_labels *labels) {
    bis_table_clear(&labels->texts);
}

typedef struct {
    const char *text; /* NULL for a small number */
    int64_t number;
    uint32_t rank; /* among the codes in use */
    bool is_number;
    uint64_t line_number;
} label;

/* Numbers in their order, then names in the order of their bytes. */
static int compare_labels(const void *left, const void *right) {
    const label *a = left;
    const label *b = right;
    if (a->is_number != b->is_number) {
        return a->is_number ? -1 : 1;
    }
    if (a->is_number && a->number != b->number) {
        return a->number < b->number ? -1 : 1;
    }
    return strcmp(a->text != NULL ? a->text : "", b->text != NULL ? b->text : "");
}

/* The codes in use, in a bit set with running totals, so that each finds its rank in one step. */
typedef struct {
    const bis_labels *labels;
    size_t words;
    uint64_t *used;
    uint32_t *before;
    uint32_t count;
} ranking;

static uint32_t place_of(const ranking *ranks, uint32_t code) {
    return code < FIRST_TEXT_CODE ? code : code - FIRST_TEXT_CODE + ranks->labels->small_end;
}

static uint32_t rank_of(const ranking *ranks, uint32_t code) {
    const uint32_t place = place_of(ranks, code);
    const uint64_t below = (UINT64_C(1) << place % 64) - 1;
    return ranks->before[place / 64] + bis_popcount(ranks->used[place / 64] & below);
}

static void mark_used(ranking *ranks, const bis_pairs *pairs) {
    for (size_t i = 0; i < pairs->count; i++) {
        bis_bit_set(ranks->used, place_of(ranks, pairs->items[i].from));
        bis_bit_set(ranks->used, place_of(ranks, pairs->items[i].to));
    }
}

/* `vertex_of` maps ranks to vertices; NULL if they are the same. */
static void renumber(bis_pairs *pairs, const ranking *ranks, const uint32_t *vertex_of,
                     bis_context *context) {
    uint64_t polls = 0;
    for (size_t i = 0; i < pairs->count && !bis_poll(context, &polls); i++) {
        const bis_edge ends = {rank_of(ranks, pairs->items[i].from),
                               rank_of(ranks, pairs->items[i].to)};
        pairs->items[i] =
            vertex_of == NULL ? ends : (bis_edge){vertex_of[ends.from], vertex_of[ends.to]};
    }
}

static bool keep_small_numbers(bis_graph *labelled, const ranking *ranks, bis_context *context) {
    labelled->numbers = bis_alloc(context, ranks->count, sizeof *labelled->numbers);
    for (size_t i = 0, v = 0; labelled->numbers != NULL && i < ranks->words; i++) {
        for (uint64_t word = ranks->used[i]; word != 0; word &= word - 1) {
            labelled->numbers[v++] = (int64_t)(64 * i + bis_lowest_bit(word));
        }
    }
    return labelled->numbers != NULL;
}

/* On entry the graph's numbers are the places in use. Returns whether all labels are numbers. */
static bool list_labels(label *sorted, const bis_graph *labelled, const bis_labels *labels,
                        bool as_names) {
    bool all_numbers = true;
    for (uint32_t rank = 0; rank < labelled->vertex_count; rank++) {
        label *item = &sorted[rank];
        *item = (label){.number = labelled->numbers[rank], .rank = rank, .is_number = true};
        if (item->number >= labels->small_end) {
            const uint32_t entry = (uint32_t)item->number - labels->small_end;
            item->text = (const char *)bis_table_key(&labels->texts, entry);
            item->line_number = labels->texts.entries[entry].count;
            item->is_number =
                bis_field_number(&item->number, (bis_span){item->text, strlen(item->text)}) ==
                BIS_WHOLE_NUMBER;
        }
        all_numbers &= item->is_number;
    }
    qsort(sorted, labelled->vertex_count, sizeof *sorted, compare_labels);
    return all_numbers && !as_names;
}

static const char *label_text(const label *item, bis_label_buffer *buffer) {
    if (item->text == NULL) {
        snprintf(buffer->digits, sizeof buffer->digits, "%" PRId64, item->number);
    }
    return item->text != NULL ? item->text : buffer->digits;
}

static bool keep_numbers(bis_graph *labelled, const label *sorted, bis_text *text) {
    for (uint32_t v = 0; v < labelled->vertex_count; v++) {
        if (v > 0 && sorted[v].number == sorted[v - 1].number) {
            bis_label_buffer buffer;
            return bis_refuse_at(text, sorted[v].line_number,
                                 "'%.40s' and '%.40s' are one number spelt two ways; give --names "
                                 "if they are different vertices",
                                 sorted[v].text, label_text(&sorted[v - 1], &buffer));
        }
        labelled->numbers[v] = sorted[v].number;
    }
    return true;
}

static bool keep_names(bis_graph *labelled, const label *sorted, bis_context *context) {
    bis_free(labelled->numbers);
    labelled->numbers = NULL;
    size_t capacity = 0;
    bis_label_buffer buffer;
    for (uint32_t v = 0; v < labelled->vertex_count && bis_status_of(context) == BIS_OK; v++) {
        bis_graph_add_name(labelled, &capacity, v, "", label_text(&sorted[v], &buffer), context);
    }
    return bis_status_of(context) == BIS_OK;
}

/* Returns the vertex of each rank, in the pool. */
static uint32_t *sort_labels(bis_graph *labelled, const bis_labels *labels, bis_pool *pool,
                             bis_text *text) {
    label *sorted = bis_pool_alloc(pool, labelled->vertex_count, sizeof *sorted);
    uint32_t *vertex_of = bis_pool_alloc(pool, labelled->vertex_count, sizeof *vertex_of);
    if (!pool->failed && (list_labels(sorted, labelled, labels, text->options.names)
                              ? keep_numbers(labelled, sorted, text)
                              : keep_names(labelled, sorted, text->context))) {
        for (uint32_t v = 0; v < labelled->vertex_count; v++) {
            vertex_of[sorted[v].rank] = v;
        }
    }
    return vertex_of;
}

bool bis_labels_assign(bis_graph *labelled, const bis_labels *labels, bis_pairs *const *lists,
                       bis_text *text) {
    bis_pool pool = bis_pool_of(text->context);
    ranking ranks = {labels,
                     .words = bis_words_for((size_t)labels->small_end + labels->texts.size)};
    ranks.used = bis_pool_alloc(&pool, ranks.words, sizeof *ranks.used);
    ranks.before = bis_pool_alloc(&pool, ranks.words, sizeof *ranks.before);
    if (!pool.failed) {
        for (size_t i = 0; lists[i] != NULL; i++) {
            mark_used(&ranks, lists[i]);
        }
        for (size_t i = 0; i < ranks.words; i++) {
            ranks.before[i] = ranks.count;
            ranks.count += bis_popcount(ranks.used[i]);
        }
        labelled->vertex_count = ranks.count;
    }
    if (!pool.failed && keep_small_numbers(labelled, &ranks, text->context)) {
        const uint32_t *vertex_of =
            labels->texts.size == 0 ? NULL : sort_labels(labelled, labels, &pool, text);
        for (size_t i = 0; lists[i] != NULL; i++) {
            renumber(lists[i], &ranks, vertex_of, text->context);
        }
    }
    bis_pool_clear(&pool);
    return bis_text_ok(text);
}
