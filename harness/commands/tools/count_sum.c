/* Adds up the outputs of `count --method exact --shard i/N --json`, and insists on each shard once.
 */
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/results/count_result.h"
#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/count/result.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SHARDS = 1000000, PLACE_SIZE = BIS_MESSAGE_SIZE / 3 };

typedef struct {
    json_t *whole; /* the first shard's description of the count */
    char first_place[PLACE_SIZE];
    json_int_t count, present;
    uint64_t *seen;
    bis_count_result total;
    fmpq_t lambda;
} count_sum;

/* Digits, or digits on both sides of a slash. FLINT alone would take "-1", "1/0" and "1 2". */
static bool read_share(fmpq_t share, const json_t *string) {
    const char *text = json_string_value(string);
    if (text == NULL || text[strspn(text, "0123456789/")] != '\0' ||
        fmpq_set_str(share, text, 10) != 0 || fmpz_is_zero(fmpq_denref(share))) {
        return false;
    }
    fmpq_canonicalise(share);
    return true;
}

/* False if a number is malformed, or the polynomial does not give the share. */
static bool add_numbers(count_sum *sum, const json_t *result) {
    const json_t *coefficients = json_object_get(result, "polynomial_share");
    fmpq_t share;
    fmpq_t number;
    fmpz_poly_t polynomial;
    fmpq_init(share);
    fmpq_init(number);
    fmpz_poly_init(polynomial);
    bool valid = read_share(share, json_object_get(result, "share"));
    for (size_t k = 0; valid && k < json_array_size(coefficients); k++) {
        valid =
            read_share(number, json_array_get(coefficients, k)) && fmpz_is_one(fmpq_denref(number));
        fmpz_poly_set_coeff_fmpz(polynomial, (slong)k, fmpq_numref(number));
    }
    if (valid && json_is_true(json_object_get(sum->whole, "polynomial"))) {
        fmpz_poly_evaluate_fmpq(number, polynomial, sum->lambda);
        valid = fmpq_equal(number, share);
    }
    if (valid) {
        fmpq_add(sum->total.value, sum->total.value, share);
        fmpz_poly_add(sum->total.polynomial, sum->total.polynomial, polynomial);
    }
    fmpz_poly_clear(polynomial);
    fmpq_clear(number);
    fmpq_clear(share);
    return valid;
}

/* How a shard's count differs from the first one's; NULL if it does not. */
static const char *difference(const count_sum *sum, const json_t *whole, json_int_t count) {
    static const char *const KEYS[][2] = {
        {"graph", "another graph, or another numbering of it"},
        {"lambda", "another lambda"},
        {"polynomial", "another choice of --polynomial"},
        {"cut", "another cut, made by another --variant or build"}};
    for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS; i++) {
        if (!json_equal(json_object_get(whole, KEYS[i][0]),
                        json_object_get(sum->whole, KEYS[i][0]))) {
            return count != sum->count && strcmp(KEYS[i][0], "cut") == 0
                       ? "another number of shards"
                       : KEYS[i][1];
        }
    }
    return count != sum->count ? "another number of shards" : NULL;
}

static bis_status add_shard(count_sum *sum, json_t *result, const char *place,
                            bis_context *context) {
    json_int_t index = 0;
    json_int_t count = 0;
    json_t *whole = NULL;
    const char *cut = NULL;
    if (json_unpack(result, "{s:{s:I, s:I, s:o}}", "shard", "index", &index, "count", &count, "of",
                    &whole) != 0 ||
        json_unpack(whole, "{s:s}", "cut", &cut) != 0 || index < 0 || index >= count ||
        count > MOST_SHARDS ||
        (sum->whole == NULL && !read_share(sum->lambda, json_object_get(whole, "lambda")))) {
        return bis_fail(context, BIS_INVALID, "%s: not the output of count --shard --json", place);
    }
    if (sum->whole == NULL) {
        sum->whole = json_incref(whole);
        sum->count = count;
        snprintf(sum->first_place, sizeof sum->first_place, "%s", place);
    }
    const char *differs = difference(sum, whole, count);
    if (differs != NULL) {
        return bis_fail(context, BIS_INVALID, "%s: shard %lld/%lld has %s (compared with %s)",
                        place, index, count, differs, sum->first_place);
    }
    if (bis_bit_test(sum->seen, (size_t)index)) {
        return bis_fail(context, BIS_INVALID, "%s: shard %lld/%lld is repeated", place, index,
                        count);
    }
    bis_bit_set(sum->seen, (size_t)index);
    sum->present++;
    return add_numbers(sum, result)
               ? BIS_OK
               : bis_fail(context, BIS_INVALID, "%s: the share of shard %lld/%lld is damaged",
                          place, index, count);
}

static void add_lines(count_sum *sum, FILE *file, const char *path, bis_context *context) {
    char *line = NULL;
    size_t capacity = 0;
    size_t number = 0;
    while (bis_status_of(context) == BIS_OK && getline(&line, &capacity, file) > 0) {
        char place[PLACE_SIZE];
        snprintf(place, sizeof place, "%.200s, line %zu", path, ++number);
        if (line[strspn(line, " \t\r\n")] != '\0') {
            json_t *result = json_loads(line, 0, NULL);
            add_shard(sum, result, place, context);
            json_decref(result);
        }
    }
    free(line);
}

static bis_status name_missing_shards(const count_sum *sum, bis_context *context) {
    enum { MOST_NAMED = 24 };
    char names[BIS_MESSAGE_SIZE] = "";
    int used = 0;
    for (json_int_t i = 0, named = 0; i < sum->count && named < MOST_NAMED; i++) {
        if (!bis_bit_test(sum->seen, (size_t)i)) {
            used +=
                snprintf(names + used, sizeof names - (size_t)used, " %lld/%lld", i, sum->count);
            named++;
        }
    }
    const json_int_t missing = sum->count - sum->present;
    return bis_fail(context, BIS_CHECK_FAILED, "%lld %s missing:%s%s", missing,
                    missing == 1 ? "shard is" : "shards are", names,
                    missing > MOST_NAMED ? " and more" : "");
}

static void print_total(count_sum *sum, const options *set) {
    bis_count_request request = bis_count_defaults(sum->lambda);
    request.plan.method = BIS_COUNT_EXACT;
    request.polynomial = json_is_true(json_object_get(sum->whole, "polynomial"));
    sum->total.plan = request.plan;
    bis_count_conclude_exact(&sum->total);
    json_t *result = json_object();
    describe_count(result, &sum->total, &request, NULL);
    json_object_set_new(result, "lambda", json_rational_string(sum->lambda));
    json_object_set_new(result, "shards", json_integer(sum->count));
    if (option_flag(set, &json_option)) {
        print_json_line(result);
    } else {
        print_count_answer(result, NULL);
    }
    json_decref(result);
}

static bis_status run_count_sum(const options *set, bis_context *context) {
    count_sum sum = {.seen = bis_alloc(context, bis_words_for(MOST_SHARDS), sizeof(uint64_t))};
    bis_count_result_init(&sum.total);
    fmpq_init(sum.lambda);
    for (size_t i = 0; i < set->operand_count && bis_status_of(context) == BIS_OK; i++) {
        const char *path = set->operands[i];
        FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "r");
        if (file != NULL) {
            add_lines(&sum, file, path, context);
        }
        if (file == NULL || ferror(file)) {
            bis_fail(context, BIS_IO_ERROR, "cannot read %s: %s", path, strerror(errno));
        }
        if (file != NULL && file != stdin) {
            fclose(file);
        }
    }
    if (sum.whole == NULL) {
        bis_fail(context, BIS_INVALID, "count-sum needs files that hold shards");
    } else if (sum.present < sum.count) {
        name_missing_shards(&sum, context);
    } else if (fmpq_cmp_ui(sum.total.value, 1) < 0) { /* the empty set alone weighs 1 */
        bis_fail(context, BIS_INVALID, "the shares add up to less than 1, so one is damaged");
    } else if (bis_status_of(context) == BIS_OK) {
        print_total(&sum, set);
    }
    fmpq_clear(sum.lambda);
    bis_count_result_clear(&sum.total);
    json_decref(sum.whole);
    bis_free(sum.seen);
    return bis_status_of(context);
}

const command count_sum_command = {
    .name = "count-sum",
    .operands = "FILE...",
    .summary = "Add up the shards of an exact count",
    .example = "count-sum shard-0.json shard-1.json",
    .shared_used = OPTION_LIST(&json_option),
    .run_tool = run_count_sum,
};
