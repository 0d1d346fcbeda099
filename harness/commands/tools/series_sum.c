/* Adds up the outputs of `series --shard i/N --exact --json`, and insists on each shard once. */
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/results/series_result.h"
#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SHARDS = 1000000 };

typedef struct {
    json_t *series; /* the first shard's description of the whole */
    json_int_t count;
    uint64_t *seen;
    uint32_t order;
    fmpq *terms;
} shard_sum;

/* fmpq_set_str alone would take "1/0" and "1 2". */
static bool read_term(fmpq_t term, const char *text) {
    if (text == NULL || text[strspn(text, "-0123456789/")] != '\0' ||
        fmpq_set_str(term, text, 10) != 0 || fmpz_sgn(fmpq_denref(term)) <= 0) {
        return false;
    }
    fmpq_canonicalise(term);
    return true;
}

/* Returns what is wrong with the shard, or NULL. */
static const char *add_shard(shard_sum *sum, json_t *result) {
    json_int_t index = 0;
    json_int_t count = 0;
    json_t *series = NULL;
    json_t *terms = NULL;
    if (json_unpack(result, "{s:o, s:{s:I, s:I, s:o}}", "terms", &terms, "shard", "index", &index,
                    "count", &count, "of", &series) != 0 ||
        index < 0 || index >= count || count > MOST_SHARDS || !json_is_array(terms) ||
        json_array_size(terms) > BIS_MAX_ORDER) {
        return "is not the output of series --shard --exact --json";
    }
    if (sum->series == NULL) {
        sum->series = json_incref(series);
        sum->count = count;
        sum->order = (uint32_t)json_array_size(terms);
    }
    if (count != sum->count || !json_equal(series, sum->series) ||
        json_array_size(terms) != sum->order) {
        return "belongs to another series: its graph, options or number of shards differ";
    }
    if (bis_bit_test(sum->seen, (size_t)index)) {
        return "repeats a shard";
    }
    bis_bit_set(sum->seen, (size_t)index);
    fmpq *term = &sum->terms[BIS_MAX_ORDER];
    for (uint32_t i = 0; i < sum->order; i++) {
        if (!read_term(term, json_string_value(json_array_get(terms, i)))) {
            return "has terms that are not rationals; run the shards with --exact";
        }
        fmpq_add(&sum->terms[i], &sum->terms[i], term);
    }
    return NULL;
}

static void add_file(shard_sum *sum, const char *path, bis_context *context) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "r");
    char *line = NULL;
    size_t capacity = 0;
    for (size_t number = 1;
         file != NULL && bis_status_of(context) == BIS_OK && getline(&line, &capacity, file) > 0;
         number++) {
        if (line[strspn(line, " \t\r\n")] == '\0') {
            continue;
        }
        json_t *result = json_loads(line, 0, NULL);
        const char *fault = add_shard(sum, result);
        if (fault != NULL) {
            bis_fail(context, BIS_INVALID, "%s, line %zu, %s", path, number, fault);
        }
        json_decref(result);
    }
    if (file == NULL || ferror(file)) {
        bis_fail(context, BIS_IO_ERROR, "cannot read %s: %s", path, strerror(errno));
    }
    free(line);
    if (file != NULL && file != stdin) {
        fclose(file);
    }
}

static bis_status check_complete(const shard_sum *sum, bis_context *context) {
    if (sum->series == NULL) {
        return bis_fail(context, BIS_INVALID, "series-sum needs files that hold shards");
    }
    char missing[BIS_MESSAGE_SIZE / 2] = "";
    for (json_int_t i = 0; i < sum->count && strlen(missing) + 48 < sizeof missing; i++) {
        if (!bis_bit_test(sum->seen, (size_t)i)) {
            snprintf(missing + strlen(missing), 48, " %lld/%lld", i, sum->count);
        }
    }
    const uint32_t present = bis_bitset_size(sum->seen, bis_words_for(MOST_SHARDS));
    return missing[0] == '\0' ? BIS_OK
                              : bis_fail(context, BIS_CHECK_FAILED, "%lld shards are missing:%s",
                                         sum->count - present, missing);
}

static bis_status run_series_sum(const options *set, bis_context *context) {
    shard_sum sum = {.seen = bis_alloc(context, bis_words_for(MOST_SHARDS), sizeof(uint64_t)),
                     .terms = _fmpq_vec_init(BIS_MAX_ORDER + 1)};
    for (size_t i = 0; i < set->operand_count && bis_status_of(context) == BIS_OK; i++) {
        add_file(&sum, set->operands[i], context);
    }
    if (bis_status_of(context) == BIS_OK && check_complete(&sum, context) == BIS_OK) {
        json_t *result = json_object();
        set_rational_terms(result, sum.terms, sum.order, true, context);
        if (option_flag(set, &json_option)) {
            print_json_line(result);
        } else {
            print_series_answer(result, NULL);
        }
        json_decref(result);
    }
    json_decref(sum.series);
    _fmpq_vec_clear(sum.terms, BIS_MAX_ORDER + 1);
    bis_free(sum.seen);
    return bis_status_of(context);
}

const command series_sum_command = {
    .name = "series-sum",
    .operands = "FILE...",
    .summary = "Add up the shards of an exact series",
    .example = "series-sum shard-0.json shard-1.json",
    .shared_used = OPTION_LIST(&json_option),
    .run_tool = run_series_sum,
};
