/* The families in which x is joined to x + s mod n for each s in a set of shifts. */
#include "generators/spec.h"
#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/number.h"

#include <string.h>

/* The first row holds the shifts. */
static bis_status rotate_first_row(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    uint64_t polls = 0;
    for (uint64_t i = spec->d; i < spec->n * spec->d && !bis_poll(context, &polls); i++) {
        rows[i] = rows[i - spec->d] + 1 == spec->n ? 0 : rows[i - spec->d] + 1;
    }
    return bis_status_of(context);
}

/* The shifts are the d highest residues, so the crown lacks just the edges from x to x. */
static bis_status fill_highest(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    for (uint32_t i = 0; i < spec->d; i++) {
        rows[i] = (uint32_t)(spec->n - spec->d) + i;
    }
    return rotate_first_row(rows, spec, context);
}

static bis_status fill_cycle(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    rows[0] = 0;
    rows[1] = 1;
    return rotate_first_row(rows, spec, context);
}

static bis_status read_shifts(uint32_t *shifts, const bis_spec *spec, bis_context *context) {
    const char *rest = bis_spec_text(spec, "shifts");
    for (uint64_t i = 0; i < spec->d && bis_status_of(context) == BIS_OK; i++) {
        const size_t length = strcspn(rest, "+");
        char word[BIS_MAX_NUMBER_LENGTH + 2] = "";
        memcpy(word, rest, length < sizeof word ? length : sizeof word - 1);
        uint64_t shift = 0;
        bis_whole_parse(&shift, word, "shifts", 0, spec->n - 1, context);
        shifts[i] = (uint32_t)shift;
        rest += length + 1;
    }
    bis_sort_vertices(shifts, spec->d);
    for (uint64_t i = 1; i < spec->d; i++) {
        if (shifts[i] == shifts[i - 1]) {
            return bis_fail(context, BIS_INVALID, "the shift %u is given twice", shifts[i]);
        }
    }
    return bis_status_of(context);
}

static bis_status measure_circulant(bis_spec *spec, bis_context *context) {
    spec->n = bis_spec_whole(spec, "n", 1, BIS_MAX_SIDE, context);
    spec->d = 1;
    for (const char *next = bis_spec_text(spec, "shifts"); *next != '\0'; next++) {
        spec->d += *next == '+';
    }
    uint32_t *shifts = bis_alloc(context, spec->d, sizeof *shifts);
    if (shifts != NULL) {
        read_shifts(shifts, spec, context);
    }
    bis_free(shifts);
    return bis_status_of(context);
}

static bis_status fill_circulant(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    read_shifts(rows, spec, context);
    return rotate_first_row(rows, spec, context);
}

static bis_status measure_complete(bis_spec *spec, bis_context *context) {
    spec->n = spec->d = bis_spec_whole(spec, "d", 1, BIS_MAX_SIDE, context);
    return bis_status_of(context);
}

static bis_status measure_crown(bis_spec *spec, bis_context *context) {
    spec->n = bis_spec_whole(spec, "n", 2, BIS_MAX_SIDE, context);
    spec->d = spec->n - 1;
    return bis_status_of(context);
}

static bis_status measure_cycle(bis_spec *spec, bis_context *context) {
    spec->n = bis_spec_whole(spec, "n", 2, BIS_MAX_SIDE, context);
    spec->d = 2;
    return bis_status_of(context);
}

const bis_family bis_family_complete = {
    "complete", "K_{d,d}", {{"d", NULL}}, measure_complete, fill_highest};

const bis_family bis_family_crown = {
    "crown", "K_{n,n} without a perfect matching", {{"n", NULL}}, measure_crown, fill_highest};

const bis_family bis_family_cycle = {
    "cycle", "the cycle of length 2n", {{"n", NULL}}, measure_cycle, fill_cycle};

const bis_family bis_family_circulant = {"circulant",
                                         "x is joined to x + s mod n, for shifts such as 0+1+3",
                                         {{"n", NULL}, {"shifts", NULL}},
                                         measure_circulant,
                                         fill_circulant};
