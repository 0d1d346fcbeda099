/* Numbers, and command lines whose words are parted by spaces. No command is run. */
#include "fuzz/fuzz.h"
#include "harness/cli/command.h"

#include <stdlib.h>

enum { MOST_WORDS = 100 };

static void check_number(const char *text) {
    bis_context context;
    fuzz_context_init(&context);
    fmpq_t value;
    fmpq_t again;
    fmpq_init(value);
    fmpq_init(again);
    if (bis_rational_parse(value, text, "number", &context) == BIS_OK) {
        require(fmpq_is_canonical(value) != 0, "a number is in lowest terms");
        char *printed = fmpq_get_str(NULL, 10, value);
        require(strlen(printed) > BIS_MAX_NUMBER_LENGTH ||
                    (bis_rational_parse(again, printed, "number", &context) == BIS_OK &&
                     fmpq_equal(value, again)),
                "a printed number reads back the same");
        flint_free(printed);
    }
    fmpq_clear(value);
    fmpq_clear(again);
    fuzz_context_clear(&context);
}

static void check_values(const options *set) {
    for (size_t i = 0; i < set->given_count; i++) {
        const option_spec *spec = set->given[i].spec;
        if (spec->kind == OPTION_WHOLE) {
            const uint64_t whole = option_whole(set, spec);
            require(whole >= spec->least && whole <= spec->most, "a whole number is in its range");
        } else if (spec->kind == OPTION_SHARD) {
            require(option_shard(set, spec).index < option_shard(set, spec).count,
                    "a shard exists");
        } else if (spec->kind >= OPTION_RATIONAL) {
            require(option_real(set, spec) >= 0, "a real value is not negative");
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *line = fuzz_string(data, size);
    char *words[MOST_WORDS];
    size_t count = 0;
    char *rest = line;
    do {
        words[count] = strsep(&rest, " \n");
        check_number(words[count++]);
    } while (rest != NULL && count < MOST_WORDS);
    bis_context context;
    fuzz_context_init(&context);
    const command *chosen = command_find(words[0], &context);
    options set = {.own = chosen != NULL ? chosen->own_options : NULL};
    if (chosen != NULL && options_parse(&set, words + 1, count - 1, &context) == BIS_OK) {
        check_values(&set);
        context_apply_options(&context, &set);
    }
    fuzz_context_clear(&context);
    free(line);
    return 0;
}
