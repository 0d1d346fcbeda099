#include "harness/commands/answers/advice.h"

#include "harness/support/texts.h"

#include <string.h>

typedef enum { TIME = 1, MEMORY = 2, BOTH = TIME | MEMORY } limits;

/* "`command` under one of `methods` needs less of `saves` if you follow `advice`, provided that the
 * option `with` is given and none of `without` is." NULL sets no condition. */
typedef struct {
    const char *command;
    const char *const *methods;
    limits saves;
    const char *advice, *with;
    const char *const *without;
} remedy;

static const remedy REMEDIES[] = {
    {"closure", NULL, BOTH, "lower --sets", NULL, WORDS("set")},
    {"container-bound", NULL, BOTH, "lower --max-size", "max-size", NULL},
    {"container-bound", NULL, BOTH, "lower --sigma-steps", NULL, NULL},
    {"containers", NULL, BOTH, "lower --alpha", NULL, WORDS("all-closed")},
    {"containers", NULL, BOTH, "leave out --weights", "weights", NULL},
    {"containers", NULL, MEMORY, "leave out --list", "list", NULL},
    {"fingerprints", NULL, BOTH, "lower --size", NULL, WORDS("closure-size")},
    {"fingerprints", NULL, BOTH, "lower --neighborhood-size", "neighborhood-size", NULL},
    {"fingerprints", NULL, MEMORY, "leave out --list", "list", NULL},
    {"formulas", NULL, BOTH, "lower --order", NULL, NULL},
    {"info", NULL, BOTH, "lower --sigma-steps", "sigma-steps", NULL},
    {"info", NULL, TIME, "leave out --delta", "delta", NULL},
    {"kp", NULL, BOTH, "lower --max-size", NULL, NULL},
    {"polymers", NULL, BOTH, "lower --max-size", NULL, NULL},
    {"polymers", NULL, BOTH, "leave out --by-vertex", "by-vertex", NULL},
    {"series", NULL, BOTH, "lower --order", NULL, NULL},
    {"series", NULL, BOTH, "leave out --polynomial", "polynomial", NULL},
    {"series", NULL, BOTH, "leave out --exact", "exact", WORDS("polynomial", "shard")},

    {"count", WORDS("auto", "expander", "containers"), BOTH, "lower --order", "order",
     WORDS("polynomial")},
    {"count", WORDS("expander"), BOTH, "lower --max-size", "max-size", NULL},
    {"count", WORDS("expander"), BOTH, "lower --sigma-steps", "sigma-steps", NULL},
    {"count", WORDS("containers"), BOTH, "lower --alpha", "alpha", NULL},
    {"count", WORDS("containers"), TIME, "lower --exact-size", "exact-size", NULL},
    {"count", WORDS("containers"), TIME, "raise --eps", NULL, NULL},
    {"count", WORDS("monotone"), TIME, "lower --samples", "samples", NULL},
    {"count", WORDS("monotone"), TIME, "lower --sweeps", "sweeps", NULL},
    {"count", WORDS("weitz", "holder"), BOTH, "lower --effort", "effort", NULL},
    {"count", WORDS("auto", "exact"), BOTH, "leave out --polynomial", "polynomial", NULL},
    {"count", NULL, BOTH, "leave out --marginals", "marginals", NULL},
    {"count", NULL, BOTH, "leave out --occupancy", "occupancy", NULL},
    {"count", WORDS("auto"), BOTH, "lower --require", "require", WORDS("polynomial")},
    {"count", WORDS("exact", "warmup"), BOTH, "settle for bounds with --method auto", NULL,
     WORDS("polynomial", "shard", "require")},

    {"sample", NULL, TIME, "lower --samples", "samples", NULL},
    {"sample", WORDS("auto", "polymer", "glauber"), TIME, "lower --sweeps", "sweeps", NULL},
    {"sample", WORDS("polymer", "glauber"), TIME, "raise --eps", NULL, WORDS("sweeps")},
    {"sample", WORDS("auto", "polymer", "self-reduce"), BOTH, "lower --order", "order", NULL},
    {"sample", WORDS("exact", "perfect", "self-reduce"), BOTH, "try --method auto", NULL, NULL},
};

static bool is_given(const options *set, const char *name) {
    const option_spec *option = option_find(set->own, name);
    return option != NULL && option_given(set, option);
}

static bool applies(const remedy *row, const command *chosen, const options *set) {
    for (size_t i = 0; row->without != NULL && row->without[i] != NULL; i++) {
        if (is_given(set, row->without[i])) {
            return false;
        }
    }
    return strcmp(row->command, chosen->name) == 0 &&
           (row->methods == NULL ||
            is_among(option_text(set, option_find(set->own, "method")), row->methods)) &&
           (row->with == NULL || is_given(set, row->with));
}

static void add(char *text, const char *advice) {
    const size_t used = strlen(text);
    snprintf(text + used, ADVICE_SIZE - used, ", or %s", advice);
}

limit_advice advice_for(const command *chosen, const options *set) {
    limit_advice advice = {"", ""};
    for (const remedy *row = REMEDIES; row < REMEDIES + sizeof REMEDIES / sizeof *row; row++) {
        if (applies(row, chosen, set) && (row->saves & TIME) != 0) {
            add(advice.for_time, row->advice);
        }
        if (applies(row, chosen, set) && (row->saves & MEMORY) != 0) {
            add(advice.for_memory, row->advice);
        }
    }
    /* Of the variants, only the reference is known to be slower than the default. */
    const char *variant = option_text(set, &variant_option);
    if (variant != NULL && chosen->variant_name != NULL &&
        strcmp(variant, chosen->variant_name(0)) == 0) {
        add(advice.for_time, "leave out --variant");
    }
    return advice;
}
