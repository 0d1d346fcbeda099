/* What people and their scripts see without --json. */
#include "harness/commands/answers/advice.h"
#include "harness/commands/commands.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

static void assert_shows(const char *line, const char *text) {
    shell_run run = shell("export LC_ALL=C.UTF-8; %s", line);
    cr_assert_eq(run.status, 0, "%s: %s", line, run.err);
    cr_assert_not_null(strstr(run.out, text), "%s should show\n%s\nbut shows\n%s", line, text,
                       run.out);
    shell_run_clear(&run);
}

Test(answers, lead_with_the_graph_and_the_finding) {
    assert_shows("bisbench count data/graphs/heawood.edges | head -n 2",
                 "14 vertices, 21 edges, 3-regular, bipartite\nZ = 458, exact\n");
    assert_shows("printf '1 2\\n2 3\\n3 1\\n4 5\\n' | bisbench count - --lambda 1/2",
                 "5 vertices, 4 edges, degrees 1 to 2, not bipartite, 2 components\n"
                 "Z = 5 at λ = 1/2, exact\n");
    assert_shows("bisbench count plane:q=13 --method expander --order 2",
                 "\nZ ≈ 2.5 × 10⁵⁵, certified within 1%\n");
    assert_shows("bisbench count torus:side=6 --method monotone --eps 0.1 --samples 4096",
                 ", within 10% with chance at least 95%\n");
    assert_shows("bisbench count cycle:n=1000 --method exact",
                 "\nZ ≈ 9.44671 × 10⁴¹⁷; it is exact, and in full below\n");
    assert_shows("bisbench count torus:side=40 --method degrees | sed -n '2,4p' | cut -d' ' -f1",
                 "Z\nProven:\nreason\n");
    assert_shows("bisbench count torus:side=40 --method degrees", ", an estimate, perhaps off by");
}

Test(answers, write_polynomials_and_head_tables) {
    assert_shows("bisbench count cycle:n=2 --polynomial", "\nZ(λ) = 1 + 4λ + 2λ²\n");
    assert_shows("LC_ALL=C bisbench count cycle:n=2 --polynomial",
                 "\nZ(lambda) = 1 + 4 lambda + 2 lambda^2\n");
    assert_shows("bisbench count cycle:n=30 --polynomial", "+ ... + 2λ³⁰ (all 31 coefficients");
    assert_shows("bisbench series hypercube:d=4 --polynomial", "\nP_2(q) = 48q⁶ − 56q⁸\n");
    assert_shows("bisbench polymers cycle:n=4 | tr -s ' '",
                 "\n# |A| |N(A)| polymers\ncensus 1 2 4\n 2 3 4\n");
    assert_shows("bisbench count cycle:n=2 --marginals | tr -s ' '",
                 "\n# vertex chance exactly\nmarginals 0 0.285714 2/7\n");
}

Test(answers, shorten_a_witness_unless_it_is_asked_for) {
    assert_shows("bisbench info cycle:n=100", "... (--witness lists all 50)\n");
    assert_shows("bisbench info cycle:n=100 --witness | awk '$1 == \"witness\" { print NF }'",
                 "51\n");
}

static const char *const COMMANDS[] = {
    "count plane:q=2 --polynomial --occupancy",
    "count plane:q=7 --method expander --order 2 --lambda 1/4",
    "count plane:q=2 --method containers",
    "info plane:q=3",
    "info complete:d=1",
    "closure hypercube:d=4 --set 0,3,5",
    "closure hypercube:d=4",
    "polymers plane:q=2 --by-vertex",
    "containers plane:q=2 --alpha 1 --list --weights",
    "container-bound plane:q=3",
    "cover hypercube:d=5 --set 0,1,2,3",
    "fingerprints plane:q=3",
    "kp plane:q=3 --lambda 10",
    "series hypercube:d=4 --exact --polynomial",
    "lemmas plane:q=2",
};

/* Every key of the JSON starts exactly one line, no other line looks like a key's, and whole
 * numbers and strings are as in the JSON. */
Test(answers, keep_every_key_for_scripts_in_plain_ascii) {
    for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++) {
        json_t *result = program_json("%s", COMMANDS[i]);
        shell_run run = shell("LC_ALL=C bisbench %s | tr -s ' '", COMMANDS[i]);
        size_t key_lines = 0;
        for (const char *next = run.out; *next != '\0'; next++) {
            cr_assert_lt((unsigned char)*next, 128, "%s", run.out);
            key_lines += next[0] == '\n' && 'a' <= next[1] && next[1] <= 'z';
        }
        cr_assert_eq(key_lines, json_object_size(result), "%s", run.out);
        cr_assert_null(strstr(run.out, "\n\n"), "%s", run.out);
        const char *key = NULL;
        json_t *value = NULL;
        json_object_foreach(result, key, value) {
            json_t *line = json_is_string(value)
                               ? json_sprintf("\n%s %s\n", key, json_string_value(value))
                           : json_is_integer(value)
                               ? json_sprintf("\n%s %lld\n", key, json_integer_value(value))
                               : json_sprintf("\n%s ", key);
            cr_assert_not_null(strstr(run.out, json_string_value(line)), "%s:\n%s", key, run.out);
            json_decref(line);
        }
        shell_run_clear(&run);
        json_decref(result);
    }
}

Test(answers, leave_data_alone) {
    assert_shows("bisbench sample cycle:n=4 --samples 7 | wc -l", "7\n");
    assert_shows("bisbench sample cycle:n=4 --samples 7 | tr -d '0-9 \\n' | wc -c | sed 's/^/=/'",
                 "=0\n");
    assert_shows("bisbench sample cycle:n=4 2>&1 >/dev/null", "bisbench: 8 vertices, 8 edges");
}

static limit_advice advice_on(const command *chosen, const char *const *pairs) {
    options set = {.own = chosen->own_options};
    bis_context context;
    bis_context_init(&context);
    for (; *pairs != NULL; pairs += 2) {
        cr_assert_eq(options_set(&set, pairs[0], pairs[1], &context), BIS_OK, "%s",
                     context.message);
    }
    bis_context_clear(&context);
    return advice_for(chosen, &set);
}

#define ADVICE(chosen, ...) advice_on(&(chosen), (const char *const[]){__VA_ARGS__, NULL})

Test(advice, names_only_what_would_help) {
    cr_assert_str_eq(ADVICE(count_command, "method", "exact", "order", "3").for_time,
                     ", or settle for bounds with --method auto");
    cr_assert_str_eq(ADVICE(count_command, "method", "exact", "polynomial", "true").for_memory,
                     ", or leave out --polynomial");
    cr_assert_str_eq(ADVICE(count_command, "method", "expander", "order", "9").for_time,
                     ", or lower --order");
    cr_assert_str_eq(ADVICE(count_command, "method", "weitz", "effort", "99").for_time,
                     ", or lower --effort");
    cr_assert_str_empty(ADVICE(count_command, "method", "bethe").for_time);
    cr_assert_str_empty(ADVICE(containers_command, "all-closed", "true").for_time);
    const limit_advice chain = ADVICE(sample_command, "method", "glauber", "sweeps", "99");
    cr_assert_str_eq(chain.for_time, ", or lower --sweeps");
    cr_assert_str_empty(chain.for_memory);
}

Test(advice, names_no_option_while_the_graph_is_awaited) {
    assert_refusal(3, "raise --time-limit, or use a smaller graph\n",
                   "mkfifo $SCRATCH/silent; bisbench series $SCRATCH/silent --time-limit 100ms");
}

static size_t occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++) {
        count++;
    }
    return count;
}

Test(help, groups_the_options_and_lists_each_once) {
    assert_shows("bisbench kp --help | grep '^[A-Z][a-z ]*:$' | xargs",
                 "The condition: Model: Limits and speed: Input: Output: Example:\n");
    for (const command *const *chosen = commands; *chosen != NULL; chosen++) {
        shell_run run = shell("bisbench %s --help | sed 's/^  -., /  /'", (*chosen)->name);
        for (const option_spec *const *own = (*chosen)->own_options; own != NULL && *own != NULL;
             own++) {
            char start[64];
            snprintf(start, sizeof start, "\n  --%s ", (*own)->name);
            cr_assert_eq(occurrences(run.out, start), 1, "%s:%s", (*chosen)->name, start);
        }
        shell_run_clear(&run);
    }
}
