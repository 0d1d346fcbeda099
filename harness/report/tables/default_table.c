/* How far the default variant is from the fastest. A timeout counts as a bound on a time. */
#include "harness/report/labels.h"
#include "harness/report/tables/cases.h"
#include "harness/report/tables/tables.h"

#include <math.h>

/* Below this, choosing a variant can cost as much as running one. */
static const double SHORTEST_COUNTED_SECONDS = 0.1;

typedef struct {
    const data_point *automatic; /* NULL if the case has none */
    const data_point *fastest;   /* of the named variants; NULL if none finished */
    bool has_named;
} contest;

typedef struct {
    double worst_ratio; /* 0 while no case counts */
    const char *worst_text;
    size_t unfinished; /* cases that a named variant finished and the default did not */
} default_summary;

static contest contest_in(const point_case *members) {
    contest found = {0};
    for (size_t i = 0; i < members->points.count; i++) {
        const data_point *point = members->points.items[i];
        if (is_among(parameter_text(point, "variant"), WORDS("auto", ""))) {
            found.automatic = point;
            continue;
        }
        found.has_named = true;
        if (is_measured(point) &&
            (found.fastest == NULL || point->seconds.value < found.fastest->seconds.value)) {
            found.fastest = point;
        }
    }
    return found;
}

static const char *time_text(arena *memory, const data_point *point) {
    return joined(memory,
                  is_measured(point) ? quantity_text(memory, point->seconds.value, "seconds", 3)
                                     : absence_text(memory, point),
                  "", lacked_threads(point) ? SHORTAGE_SIGN : "");
}

/* `where` names the case in the caption. */
static void add_outcome(text_table *table, size_t row, contest sides, const char *where,
                        default_summary *summary) {
    arena *memory = table->memory;
    const data_point *automatic = sides.automatic;
    const data_point *fastest = sides.fastest;
    table_set(table, row, "default",
              value_text(memory, point_value(automatic, "result.variant"), ""));
    table_set(table, row, "its time", time_text(memory, automatic));
    table_set(table, row, "best",
              fastest != NULL ? parameter_text(fastest, "variant") : "none finished");
    table_set(table, row, "best time", fastest != NULL ? time_text(memory, fastest) : "");
    table_set(table, row, "ratio", "");
    if (fastest == NULL) {
        return;
    }
    summary->unfinished += !is_measured(automatic);
    const bool is_bound = has_timed_out(automatic);
    const double seconds = is_bound ? automatic->time_limit : automatic->seconds.value;
    const double ratio = seconds / fastest->seconds.value;
    if (!isfinite(ratio)) {
        return;
    }
    const char *text =
        formatted(memory, "%s%s×%s", is_bound ? "> " : "", number_text(memory, ratio, 3),
                  lacked_threads(automatic) || lacked_threads(fastest) ? SHORTAGE_SIGN : "");
    table_set(table, row, "ratio", text);
    const bool is_long =
        is_bound ? seconds >= SHORTEST_COUNTED_SECONDS : seconds > SHORTEST_COUNTED_SECONDS;
    if (is_long && ratio > summary->worst_ratio) {
        summary->worst_ratio = ratio;
        summary->worst_text = formatted(memory, "%s (%s)", text, where);
    }
}

text_table tabulate_defaults(arena *memory, dataset_selection sets) {
    text_table table = empty_table(memory, "default");
    default_summary summary = {0};
    for (size_t i = 0; i < sets.count; i++) {
        const dataset *set = sets.items[i];
        const char *experiment = sets.count > 1 ? printable(memory, set->name) : "";
        const case_list cases = cases_across(memory, set, "variant", NULL);
        FOR_EACH(members, cases) {
            const contest sides = contest_in(members);
            if (sides.automatic == NULL || !sides.has_named) {
                continue;
            }
            const size_t row = table_add_row(&table);
            if (sets.count > 1) {
                table_set(&table, row, "experiment", experiment);
            }
            table_set(&table, row, "case", members->label);
            add_outcome(&table, row, sides, joined(memory, experiment, ": ", members->label),
                        &summary);
        }
    }
    table_note(&table,
               "The ratio is the default's median time over that of the fastest named variant.");
    table_note(&table, summary.worst_text != NULL
                           ? formatted(memory, "Worst ratio where the default takes over %g s: %s.",
                                       SHORTEST_COUNTED_SECONDS, summary.worst_text)
                           : formatted(memory, "No case with a ratio takes the default over %g s.",
                                       SHORTEST_COUNTED_SECONDS));
    if (summary.unfinished > 0) {
        table_note(&table, formatted(memory,
                                     "Cases that a variant finished and the default did not, whose "
                                     "true ratio is unknown: %zu.",
                                     summary.unfinished));
    }
    for (size_t i = 0; i < sets.count; i++) {
        table_note(&table, shortage_sentence(memory, sets.items[i], SHORTAGE_SIGN));
    }
    return table;
}
