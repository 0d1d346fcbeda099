#include "harness/report/findings.h"

#include "harness/report/tables/tables.h"

const char *map_finding(arena *memory, const figure *drawn) {
    const char *text = "";
    for (size_t at = 0; drawn->is_map && at < drawn->panels.count; at++) {
        const plot_panel *panel = &drawn->panels.items[at];
        size_t all = 0;
        for (size_t i = 0; i < drawn->legend.count; i++) {
            all += panel->lines[i].marks.count;
        }
        const char *counts = "";
        for (size_t i = 0; i < drawn->legend.count; i++) {
            const size_t count = panel->lines[i].marks.count;
            const char *label = drawn->legend.items[i].label;
            if (count > 0) {
                counts = counts[0] == '\0'
                             ? formatted(memory, "%s at %zu of %zu points", label, count, all)
                             : formatted(memory, "%s, %s at %zu", counts, label, count);
            }
        }
        const char *subject =
            panel->title[0] != '\0' ? panel->title : or_empty(drawn->legend_heading);
        text = joined(memory, text, " ",
                      formatted(memory, "%s.", joined(memory, subject, ": ", counts)));
    }
    return text;
}

const char *speed_finding(arena *memory, const dataset *set) {
    const bool is_about_time = set->plots.count == 0 || set->times == TIMES_ALWAYS;
    const char *best = is_about_time ? largest_speedup(memory, set) : "";
    return best[0] != '\0' ? formatted(memory, "Largest speed-up, %s.", best) : "";
}

static const char *with_count(arena *memory, const char *text, size_t count, const char *what) {
    return count > 0 ? formatted(memory, "%s; %zu %s", text, count, what) : text;
}

const char *checks_finding(arena *memory, const saved_run *run, const audit *checks) {
    const tally_list tallies = tally_points(memory, run, checks, "*");
    point_tally all = {0};
    FOR_EACH(tally, tallies) {
        all.points += tally->points;
        all.checked += tally->checked;
        all.unchecked += tally->unchecked;
        all.unfinished += tally->unfinished;
        for (size_t status = 0; status < ROW_STATUS_COUNT; status++) {
            all.with_status[status] += tally->with_status[status];
        }
    }
    const char *text = formatted(memory, "Points: %zu; %zu checked against another answer",
                                 all.points, all.checked);
    text = with_count(memory, text, all.with_status[ROW_WRONG], "WRONG");
    text = with_count(memory, text, all.with_status[ROW_CRASHED], "CRASHED");
    text = with_count(memory, text, all.unchecked, "unchecked");
    text = with_count(memory, text, all.with_status[ROW_TIMEOUT], "out of time");
    text = with_count(memory, text, all.with_status[ROW_MEMORY], "out of memory");
    text = with_count(memory, text, all.with_status[ROW_UNSUPPORTED], "unsupported");
    text = with_count(memory, text, all.unfinished, "unfinished");
    text = with_count(memory, text, all.with_status[ROW_MISSING], "missing");
    return joined(memory, text, "", ".");
}
