#include "harness/cli/option_values.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *suffix;
    double scale;
} unit;

static const unit TIME_UNITS[] = {{"ms", 1e-3}, {"min", 60}, {"s", 1}, {"m", 60},
                                  {"h", 3600},  {"", 1},     {NULL, 0}};
static const unit MEMORY_UNITS[] = {
    {"KiB", 0x1p10}, {"MiB", 0x1p20}, {"GiB", 0x1p30}, {"TiB", 0x1p40}, {"KB", 0x1p10},
    {"MB", 0x1p20},  {"GB", 0x1p30},  {"TB", 0x1p40},  {"K", 0x1p10},   {"M", 0x1p20},
    {"G", 0x1p30},   {"T", 0x1p40},   {"B", 1},        {"", 1},         {NULL, 0}};

static bis_status parse_flag(uint64_t *flag, const char *text, const char *name,
                             bis_context *context) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *flag = i % 2;
            return BIS_OK;
        }
    }
    return bis_fail(context, BIS_INVALID, "%s: '%.60s' is neither true nor false", name, text);
}

static bis_status parse_choice(uint64_t *index, const char *const *choices, const char *text,
                               const char *name, bis_context *context) {
    char known[BIS_MESSAGE_SIZE / 2] = "";
    for (size_t i = 0; choices[i] != NULL; i++) {
        if (strcasecmp(text, choices[i]) == 0) {
            *index = i;
            return BIS_OK;
        }
        const size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s%s", i == 0 ? "" : ", ", choices[i]);
    }
    return bis_fail(context, BIS_INVALID, "%s: '%.60s' is not one of %s", name, text, known);
}

static bis_status parse_rational(double *real, const option_spec *spec, const char *text,
                                 const char *name, bis_context *context) {
    fmpq_t number;
    fmpq_init(number);
    if (bis_rational_parse(number, text, name, context) == BIS_OK) {
        const bool zero_allowed = spec->kind == OPTION_RATIONAL;
        if (fmpq_sgn(number) < (zero_allowed ? 0 : 1)) {
            bis_fail(context, BIS_INVALID, "%s: '%.60s' must be %s 0", name, text,
                     zero_allowed ? "at least" : "above");
        } else if (spec->most != 0 && fmpq_cmp_ui(number, spec->most) >= 0) {
            bis_fail(context, BIS_INVALID, "%s: '%.60s' must be below %" PRIu64, name, text,
                     spec->most);
        }
        *real = bis_rational_to_double(number);
    }
    fmpq_clear(number);
    return bis_status_of(context);
}

static bis_status parse_amount(double *real, const option_spec *spec, const unit *units,
                               const char *text, const char *name, bis_context *context) {
    size_t length = strlen(text);
    while (strlen(units->suffix) > length ||
           strcasecmp(text + length - strlen(units->suffix), units->suffix) != 0) {
        units++; /* the empty suffix ends the search */
    }
    length -= strlen(units->suffix);
    length -= length > 0 && text[length - 1] == ' ';
    char digits[BIS_MAX_NUMBER_LENGTH + 2];
    snprintf(digits, sizeof digits, "%.*s", (int)(length < sizeof digits ? length : sizeof digits),
             text);
    const bis_status status = parse_rational(real, spec, digits, name, context);
    *real *= units->scale;
    if (status == BIS_OK && (*real <= 0 || *real > 1e18)) {
        return bis_fail(context, BIS_INVALID, "%s: '%.60s' is out of range", name, text);
    }
    return status;
}

static bis_status parse_shard(shard *part, const char *text, const char *name,
                              bis_context *context) {
    enum { MOST_SHARDS = 1000000, LONGEST_INDEX = 20 };
    const char *slash = strchr(text, '/');
    if (slash == NULL || slash - text > LONGEST_INDEX) {
        return bis_fail(context, BIS_INVALID, "%s: '%.60s' is not of the form i/N, such as 0/4",
                        name, text);
    }
    char digits[LONGEST_INDEX + 1];
    snprintf(digits, sizeof digits, "%.*s", (int)(slash - text), text);
    uint64_t index = 0;
    uint64_t count = 0;
    if (bis_whole_parse(&count, slash + 1, name, 1, MOST_SHARDS, context) == BIS_OK) {
        bis_whole_parse(&index, digits, name, 0, count - 1, context);
    }
    *part = (shard){(uint32_t)index, (uint32_t)count};
    return bis_status_of(context);
}

bis_status option_value_parse(option_value *value, const option_spec *spec, const char *text,
                              bis_context *context) {
    *value = (option_value){0};
    char name[64];
    snprintf(name, sizeof name, "--%s", spec->name);
    switch (spec->kind) {
    case OPTION_FLAG:
        return parse_flag(&value->whole, text, name, context);
    case OPTION_CHOICE:
        return parse_choice(&value->whole, spec->choices, text, name, context);
    case OPTION_WHOLE:
        return bis_whole_parse(&value->whole, text, name, spec->least, spec->most, context);
    case OPTION_RATIONAL:
    case OPTION_POSITIVE:
        return parse_rational(&value->real, spec, text, name, context);
    case OPTION_SECONDS:
        return parse_amount(&value->real, spec, TIME_UNITS, text, name, context);
    case OPTION_BYTES:
        return parse_amount(&value->real, spec, MEMORY_UNITS, text, name, context);
    case OPTION_SHARD:
        return parse_shard(&value->part, text, name, context);
    case OPTION_TEXT:
        break;
    }
    return BIS_OK;
}
