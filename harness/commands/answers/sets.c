/* The answers of the commands that find, count or draw sets of vertices. */
#include "harness/commands/answers/answers.h"
#include "harness/commands/answers/key_lines.h"
#include "harness/commands/answers/setting.h"

#include <string.h>

static size_t length_of(const json_t *result, const char *key) {
    return json_array_size(json_object_get(result, key));
}

void print_closure_answer(const json_t *result, const job *run) {
    if (json_object_get(result, "closure") != NULL) {
        const size_t parts = length_of(result, "components");
        printf("The set has %s and a closure of %s, and %s\n",
               counted(length_of(result, "neighborhood"), "neighbor", "neighbors").text,
               counted(length_of(result, "closure"), "vertex", "vertices").text,
               parts == 1 ? "is 2-linked" : phrase_of("falls into %zu linked parts", parts).text);
    } else {
        printf("On average over %s of %s, |N(A)| = %s and |[A]| = %s\n",
               shown_count(result, "sets", "random subset", "random subsets").text, side_name(run),
               shown_rounded(result, "mean_neighborhood", ROUND_NEAREST).text,
               shown_rounded(result, "mean_closure", ROUND_NEAREST).text);
    }
    key_lines lines = key_lines_of(result);
    key_lines_round(&lines, WORDS("mean_neighborhood", "mean_closure"), USUAL_DIGITS,
                    ROUND_NEAREST);
    key_lines_round(&lines, WORDS("kernel_gb_per_second", "cache_gb_per_second", "bandwidth_share"),
                    3, ROUND_NEAREST);
    key_lines_print(&lines);
}

static void print_with_census(const json_t *result, const char *const *headings) {
    key_lines lines = key_lines_of(result);
    key_lines_head(&lines, "census", headings);
    key_lines_head(&lines, "by_vertex", WORDS("vertex", "|[A]|", "|N(A)|", "polymers"));
    key_lines_print(&lines);
}

void print_polymers_answer(const json_t *result, const job *run) {
    printf("%s of up to %s in %s, under rule %s\n",
           shown_count(result, "count", "polymer", "polymers").text,
           counted(option_whole(run->options, &max_size_option), "vertex", "vertices").text,
           side_name(run), option_text(run->options, &rule_option));
    print_with_census(result, WORDS("|A|", "|N(A)|", "polymers"));
}

void print_containers_answer(const json_t *result, const job *run) {
    if (option_flag(run->options, option_find(run->options->own, "all-closed"))) {
        printf("%s in %s\n", shown_count(result, "count", "closed set", "closed sets").text,
               side_name(run));
    } else {
        printf("%s in %s at %s = %s\n",
               shown_count(result, "count", "container", "containers").text, side_name(run),
               symbols()->alpha, option_text(run->options, &alpha_option));
    }
    print_with_census(result, WORDS("|A|", "|N(A)|", "sets"));
}

void print_fingerprints_answer(const json_t *result, const job *run) {
    (void)run;
    printf("%s, from the 2-linked sets of up to %s that hold the vertex\n",
           shown_count(result, "count", "neighborhood", "neighborhoods").text,
           shown_count(result, "size", "vertex", "vertices").text);
    print_with_census(result, WORDS("|N(A)|", "neighborhoods"));
}

void print_cover_answer(const json_t *result, const job *run) {
    (void)run;
    printf("Of the closure's %s, an essential subset takes %zu, and a cover of its %s takes %zu\n",
           shown_count(result, "closure_size", "vertex", "vertices").text,
           length_of(result, "essential"),
           shown_count(result, "neighborhood_size", "neighbor", "neighbors").text,
           length_of(result, "cover"));
    key_lines lines = key_lines_of(result);
    key_lines_round(&lines, WORDS("essential_bound", "cover_bound"), USUAL_DIGITS, ROUND_UP);
    key_lines_print(&lines);
}

/* Enough that a distance which is within eps is still so when it is rounded up. */
static int distance_digits(double distance, double eps) {
    return distance < 0.99 * eps || distance > eps ? 3 : DECIMAL_MOST_DIGITS;
}

void print_sample_answer(const json_t *result, const job *run) {
    const double distance = shown_number(result, "distance_upper");
    const int digits = distance_digits(distance, option_real(run->options, &eps_option));
    const phrase bound = decimal_pretty(decimal_of_double(distance, digits, ROUND_UP));
    printf("%s\n%s%s, of mean size %s, ", graph_phrase(run->graph).text,
           shown_count(result, "count", "sample", "samples").text, at_lambda(run).text,
           shown_rounded(result, "mean_size", ROUND_NEAREST).text);
    if (distance == 0) {
        puts("drawn exactly from the hard-core measure");
    } else if (strcmp(shown_text(result, "guarantee"), "certified") == 0) {
        printf("each certified within %s of the hard-core measure in total variation\n",
               bound.text);
    } else if (distance < 1) {
        printf("an estimate: each is proven only within %s of the hard-core measure\n", bound.text);
    } else {
        puts("an estimate: their distance from the hard-core measure has no proven bound");
    }
    key_lines lines = key_lines_of(result);
    key_lines_round(&lines, WORDS("distance_upper", "mixture_distance"), digits, ROUND_UP);
    key_lines_round(&lines, WORDS("mean_size", "mean_minority"), USUAL_DIGITS, ROUND_NEAREST);
    key_lines_print(&lines);
}
