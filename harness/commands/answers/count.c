/* The answer of `count`: Z, the occupancy and the marginals, each with what is proven of it. */
#include "harness/commands/answers/answers.h"
#include "harness/commands/answers/claim.h"
#include "harness/commands/answers/key_lines.h"
#include "harness/commands/answers/polynomial.h"
#include "harness/commands/answers/setting.h"

#include <math.h>
#include <string.h>

enum { LONGEST_IN_HEADLINE = 200, LONGEST_AT_A_GLANCE = 9, MOST_ROWS = 64, ROWS_WHEN_CUT = 20 };

/* Where a result keeps the parts of a claim. */
typedef struct {
    const char *name;
    error_scale scale;
    const char *guarantee, *exact, *value, *lower, *upper, *probable_lower, *probable_upper;
    const char *error_estimate;
} claim_keys;

static const claim_keys Z_KEYS = {
    "Z",         ERROR_OF_LOGARITHM, "guarantee",      "value",          "log_z",
    "log_lower", "log_upper",        "probable_lower", "probable_upper", "error_estimate"};
static const claim_keys OCCUPANCY_KEYS = {"Occupancy",
                                          ERROR_RELATIVE,
                                          "occupancy_guarantee",
                                          "occupancy_value",
                                          "occupancy",
                                          "occupancy_lower",
                                          "occupancy_upper",
                                          "occupancy_probable_lower",
                                          "occupancy_probable_upper",
                                          ""};

static phrase approximately(const char *fraction) {
    fmpq_t value;
    arb_t ball;
    fmpq_init(value);
    arb_init(ball);
    fmpq_set_str(value, fraction, 10);
    arb_set_fmpq(ball, value, DECIMAL_PRECISION);
    const decimal rounded = decimal_of_ball(ball, USUAL_DIGITS, ROUND_NEAREST);
    arb_clear(ball);
    fmpq_clear(value);
    return phrase_of(" %s %s", symbols()->about, decimal_pretty(rounded).text);
}

static void print_exact(const claim_keys *keys, const char *value, const char *setting) {
    const size_t length = strlen(value);
    if (length > LONGEST_IN_HEADLINE) {
        printf("%s%s%s; it is exact, and in full below\n", keys->name, approximately(value).text,
               setting);
        return;
    }
    const bool is_plain = length <= LONGEST_AT_A_GLANCE && strchr(value, '/') == NULL;
    printf("%s = %s%s%s, exact\n", keys->name, value, is_plain ? "" : approximately(value).text,
           setting);
}

static void answer_claim(key_lines *lines, const json_t *result, const claim_keys *keys,
                         const char *setting) {
    const claim stated = {
        .guarantee = guarantee_named(shown_text(result, keys->guarantee)),
        .scale = keys->scale,
        .value = shown_number(result, keys->value),
        .bounds = {shown_number(result, keys->lower), shown_number(result, keys->upper)},
        .probable = {shown_number(result, keys->probable_lower),
                     shown_number(result, keys->probable_upper)},
        .eps = shown_number(result, "eps"),
        .delta = shown_number(result, "delta"),
        .error_estimate = shown_number(result, keys->error_estimate)};
    if (!isfinite(stated.value + stated.bounds.lower + stated.bounds.upper)) {
        return;
    }
    if (stated.guarantee == BIS_EXACT) {
        print_exact(keys, shown_text(result, keys->exact), setting);
    } else {
        print_claim(keys->name, setting, &stated);
    }
    const claim_digits digits = claim_rounded(&stated);
    if (stated.guarantee != BIS_EXACT) {
        key_lines_replace(lines, keys->value, digits.value);
    }
    key_lines_replace(lines, keys->lower, digits.lower);
    key_lines_replace(lines, keys->upper, digits.upper);
    key_lines_replace(lines, keys->probable_lower, digits.probable_lower);
    key_lines_replace(lines, keys->probable_upper, digits.probable_upper);
}

static json_t *cell(const json_t *result, const char *key, size_t row, size_t column) {
    return json_array_get(json_array_get(json_object_get(result, key), row), column);
}

static bis_interval interval_in_row(const json_t *result, const char *key, size_t row) {
    return cell(result, key, row, 2) == NULL
               ? (bis_interval){NAN, NAN}
               : (bis_interval){json_number_value(cell(result, key, row, 1)),
                                json_number_value(cell(result, key, row, 2))};
}

static json_t *marginal_row(const json_t *result, size_t row, bis_guarantee guarantee) {
    json_t *label = cell(result, "marginals", row, 0);
    const json_t *value = cell(result, "marginals", row, 1);
    if (guarantee == BIS_EXACT) {
        return json_pack("[O,o,O?]", label, json_rounded(value, USUAL_DIGITS, ROUND_NEAREST),
                         cell(result, "marginals_value", row, 1));
    }
    const claim stated = {.guarantee = guarantee,
                          .scale = ERROR_ABSOLUTE,
                          .value = json_number_value(value),
                          .bounds = interval_in_row(result, "marginals_bounds", row),
                          .probable = interval_in_row(result, "marginals_probable", row),
                          .eps = shown_number(result, "eps"),
                          .error_estimate = NAN};
    const claim_digits digits = claim_rounded(&stated);
    json_t *cells =
        json_pack("[O,s,s,s]", label, digits.value.text, digits.lower.text, digits.upper.text);
    if (!isnan(stated.probable.lower)) {
        json_array_append_new(cells, json_string(digits.probable_lower.text));
        json_array_append_new(cells, json_string(digits.probable_upper.text));
    }
    return cells;
}

static void print_marginals_headline(const json_t *result, bis_guarantee guarantee) {
    if (guarantee == BIS_EXACT || guarantee == BIS_ESTIMATE) {
        printf("Marginals: %s", guarantee == BIS_EXACT ? "exact" : "estimates, with proven bounds");
        return;
    }
    const phrase eps = decimal_pretty(decimal_of_tolerance(shown_number(result, "eps")));
    if (guarantee == BIS_CERTIFIED) {
        printf("Marginals: each certified to be off by at most %s", eps.text);
    } else {
        printf("Marginals: all off by at most %s, %s", eps.text,
               chance_phrase(shown_number(result, "delta")).text);
    }
}

/* The result has a list for each kind of number, and they become the columns of one table. */
static void answer_marginals(key_lines *lines, const json_t *result) {
    const bis_guarantee guarantee = guarantee_named(shown_text(result, "marginals_guarantee"));
    const size_t count = json_array_size(json_object_get(result, "marginals"));
    const size_t shown = count > MOST_ROWS ? ROWS_WHEN_CUT : count;
    print_marginals_headline(result, guarantee);
    if (shown < count) {
        printf("; the first %zu of %zu are below, and --json gives all", shown, count);
    }
    putchar('\n');
    json_t *rows = json_array();
    for (size_t row = 0; row < shown; row++) {
        json_array_append_new(rows, marginal_row(result, row, guarantee));
    }
    json_object_set_new(lines->values, "marginals", rows);
    json_object_del(lines->values, "marginals_value");
    json_object_del(lines->values, "marginals_bounds");
    json_object_del(lines->values, "marginals_probable");
    key_lines_head(lines, "marginals",
                   guarantee == BIS_EXACT
                       ? WORDS("vertex", "chance", "exactly")
                       : WORDS("vertex", "chance", "at least", "at most", "probably from", "to"));
}

void print_count_answer(const json_t *result, const job *run) {
    key_lines lines = key_lines_of(result);
    if (json_object_get(result, "shard") != NULL) {
        puts("One shard's share of Z");
    }
    const phrase setting =
        run != NULL ? at_lambda(run) : at_lambda_of(shown_text(result, "lambda"));
    answer_claim(&lines, result, &Z_KEYS, setting.text);
    if (json_object_get(result, "polynomial") != NULL) {
        print_polynomial("Z", symbols()->lambda, json_object_get(result, "polynomial"));
    }
    answer_claim(&lines, result, &OCCUPANCY_KEYS, "");
    if (json_object_get(result, "marginals") != NULL) {
        answer_marginals(&lines, result);
    }
    key_lines_round(&lines, WORDS("error_estimate", "shortcut_cost", "forecast_work"), 2,
                    ROUND_NEAREST);
    key_lines_round(&lines, WORDS("sigma", "alpha_value"), USUAL_DIGITS, ROUND_NEAREST);
    key_lines_round(&lines, WORDS("sigma_upper", "sigma_probable"), USUAL_DIGITS, ROUND_UP);
    key_lines_round(&lines, WORDS("log_bethe"), 2 * USUAL_DIGITS, ROUND_DOWN);
    key_lines_put_first(&lines, WORDS("lambda", "reason", "warnings"));
    key_lines_keep_for_scripts(&lines, WORDS("alpha_value"));
    key_lines_print(&lines);
}
