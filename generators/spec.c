#include "generators/spec.h"

#include "kernels/core/memory.h"
#include "kernels/core/number.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static char *trim(char *text) {
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t')) {
        text[--length] = '\0';
    }
    return text;
}

static bis_status refuse_key(const bis_family *family, const char *key, bis_context *context) {
    char known[64] = "";
    for (size_t i = 0; family->keys[i].name != NULL; i++) {
        const size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s%s", i == 0 ? "" : ", ",
                 family->keys[i].name);
    }
    return bis_fail(context, BIS_INVALID, "there is no key '%.60s'; the keys are %s", key, known);
}

static bis_status read_pair(bis_spec *spec, char *pair, bis_context *context) {
    char *equals = strchr(pair, '=');
    if (equals == NULL) {
        return bis_fail(context, BIS_INVALID, "expected KEY=VALUE, found '%.60s'", pair);
    }
    *equals = '\0';
    const char *name = trim(pair);
    const bis_family_key *key = bis_family_find_key(spec->family, name);
    if (key == NULL) {
        return refuse_key(spec->family, name, context);
    }
    const char **value = &spec->values[key - spec->family->keys];
    if (*value != NULL) {
        return bis_fail(context, BIS_INVALID, "%s is given twice", name);
    }
    *value = trim(equals + 1);
    return BIS_OK;
}

static bis_status read_values(bis_spec *spec, const char *pairs, bis_context *context) {
    const size_t size = strlen(pairs) + 1;
    spec->text = bis_alloc(context, size, 1);
    if (spec->text == NULL) {
        return BIS_NO_MEMORY;
    }
    char *rest = size > 1 ? memcpy(spec->text, pairs, size) : NULL;
    while (rest != NULL && read_pair(spec, strsep(&rest, ","), context) == BIS_OK) {
    }
    for (size_t i = 0; spec->family->keys[i].name != NULL; i++) {
        const bis_family_key *key = &spec->family->keys[i];
        spec->values[i] = spec->values[i] != NULL ? spec->values[i] : key->fallback;
        if (spec->values[i] == NULL) {
            bis_fail(context, BIS_INVALID, "a value for %s is missing", key->name);
        }
    }
    return bis_status_of(context);
}

static bis_status measure(bis_spec *spec, bis_context *context) {
    if (bis_family_find_key(spec->family, "seed") != NULL) {
        spec->seed = bis_spec_whole(spec, "seed", 0, UINT64_MAX, context);
    }
    if (spec->family->measure(spec, context) == BIS_OK &&
        (spec->n > BIS_MAX_SIDE || spec->n * spec->d > BIS_MAX_EDGES)) {
        bis_fail(context, BIS_INVALID,
                 "the graph is past the limit of %u vertices a side and %" PRIu64 " edges",
                 BIS_MAX_SIDE, BIS_MAX_EDGES);
    }
    return bis_status_of(context);
}

bis_status bis_spec_init(bis_spec *spec, const char *text, bis_context *context) {
    *spec = (bis_spec){.family = bis_spec_family(text)};
    if (spec->family == NULL) {
        return bis_fail(context, BIS_INVALID, "'%.60s' names no family of graphs", text);
    }
    const char *pairs = text + strlen(spec->family->name);
    bis_context own;
    bis_context_init_child(&own, context, INFINITY);
    if (read_values(spec, pairs + (*pairs == ':'), &own) != BIS_OK ||
        measure(spec, &own) != BIS_OK) {
        bis_fail(context, bis_status_of(&own), "%.120s: %s", text, own.message);
    }
    bis_context_clear(&own);
    return bis_status_of(context);
}

void bis_spec_clear(bis_spec *spec) {
    bis_free(spec->text);
    *spec = (bis_spec){0};
}
