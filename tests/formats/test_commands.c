#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

static void assert_prints(const char *expected, const char *line) {
    shell_run run = shell("%s", line);
    cr_assert(run.status == 0 && strcmp(run.out, expected) == 0, "%s\nprinted '%s' and '%s'", line,
              run.out, run.err);
    shell_run_clear(&run);
}

static void assert_count(const char *expected, const char *producer, const char *graph) {
    shell_run run = shell("%s bisbench count %s --method exact --json", producer, graph);
    json_t *result = json_loads(run.out, 0, NULL);
    cr_assert_not_null(result, "%s %s: %s", producer, graph, run.err);
    cr_assert_str_eq(json_string_value(json_object_get(result, "value")), expected, "%s %s",
                     producer, graph);
    json_decref(result);
    shell_run_clear(&run);
}

Test(commands, awkward_inputs_have_their_counts) {
    const char *const files[][2] = {
        {"printf 'Cl\\r\\n' |", "7"},
        {"printf 'EFz_\\n' |", "15"},
        {"printf ':An\\n' |", "3"},
        {"printf ':DaWJ\\n' |", "14"},
        {"printf 'c x\\np edge 5 4\\ne 1 2\\ne 2 3\\ne 3 4\\ne 4 1\\n' |", "14"},
        {"printf 'p edge 2 2\\ne 1 2\\ne 2 1\\n' | gzip |", "3"},
        {"printf '%s\\n4 4 4\\n2 1\\n3 2\\n4 3\\n4 1\\n' '%%MatrixMarket matrix coordinate pattern "
         "symmetric' |",
         "7"},
        {"printf '5 4\\n\\n3 5\\n2 4\\n3 5\\n2 4\\n' |", "14"},
        {"printf '2 2\\n2 2\\n1 2\\n2 1\\n1 0\\n1 2\\n1 2\\n2 0\\n' |", "8"},
        {"printf '2 2\\n2 2\\n1 2\\n2 1\\n1\\n1 2\\n1 2\\n2\\n' |", "8"}};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_count(files[i][1], files[i][0], "-");
    }
    assert_count("2097151", "", "random:n=20,d=20");
    assert_count("2097171", "", "random:n=20,d=19");
    assert_count("36893488147419103231", "", "complete:d=64");
}

Test(commands, complement_and_double_cover) {
    assert_count("16", "", "complete:d=3 --complement"); /* two triangles */
    assert_count("18", "echo Bw |", "- --double-cover"); /* the hexagon over a triangle */
    assert_prints("1 3\n2\n", "printf '1 2\\n2 3\\n' | bisbench convert - --complement");
    assert_prints("5 10\n7 8\n", "echo 5 7 | bisbench convert - --double-cover");
    assert_prints("# edge list of names, no header\nx:a y:b\nx:b y:a\n",
                  "echo a b | bisbench convert - --double-cover");
    assert_refusal(2, "past the limit", "bisbench gen cycle:n=100000 --complement");
}

Test(commands, input_options_are_keys_of_a_sweep) {
    assert_prints("",
                  "cd $SCRATCH && printf '0 1 1\\n1 0 1\\n1 1 0\\n' > m.txt && "
                  "printf '[a]\\ncommand = count\\ngraph = m.txt\\nrepeats = 1\\nmin-time = 1ms\\n"
                  "read-as = biadjacency, adjacency\\ndouble-cover = false, true\\n"
                  "zip = read-as double-cover\\nexpect.value = 18\\n' > a.ini && "
                  "bisbench bench a.ini -o out > log");
}

Test(commands, labels_survive_conversion) {
    assert_prints("1 6\n2 7\n", "printf '6 1\\n7 2\\n' | bisbench convert - --read-as biadjacency "
                                "--header no | bisbench convert -");
    assert_prints("# edge list of names, no header\nCl\n",
                  "echo Cl | bisbench convert - --format edges --header no | bisbench convert -");
    assert_prints(
        "# edge list of names, no header\n01 \"a \"\"b\"\"\"\n\"#x\" source\n",
        "printf '\"#x\",source\\n01,a \"b\"\\n' | bisbench convert - --names --header no | "
        "bisbench convert -");
}

/* Sizes 2, 4, 8 and 16 have their own padding in sparse6, and 63 starts the long sizes. */
Test(commands, graph6_and_sparse6_match_nauty_byte_for_byte) {
    assert_prints(
        "",
        "cd $SCRATCH && { nauty-geng -q 2; nauty-geng -q 4; nauty-geng -q 6; nauty-genbg -q 4 4; "
        "for n in 16 17 62 63 64; do nauty-genrang -qg -S1 -P20 $n 60; done; } > a.g6 && "
        "nauty-copyg -qs a.g6 > a.s6 && "
        "bisbench convert a.g6 --to sparse6 | cmp - a.s6 && "
        "bisbench convert a.s6 --to graph6 | cmp - a.g6 && "
        "nauty-genspecialg -q -c260000 > long.s6 && "
        "bisbench convert long.s6 --to s6 | cmp - long.s6");
}

Test(commands, edges_and_matrices_match_nauty) {
    assert_prints("", "cd $SCRATCH && bisbench gen random:n=40,d=5 > a.edges && "
                      "bisbench convert a.edges -o a.g6 && "
                      "nauty-listg -qe -l0 a.g6 | tail -n +2 | xargs -n 2 | cmp - a.edges && "
                      "nauty-listg -a a.g6 | bisbench convert - | cmp - a.edges");
}

Test(commands, each_graph_of_a_pipe_has_a_result) {
    assert_prints("6\n", "nauty-genbg -q -d3:3 -D3:3 6 6 -c | bisbench series - --json | wc -l");
    assert_refusal(2, "more than one graph", "nauty-geng -q 3 | bisbench convert - --to metis");
}

Test(commands, cnf_has_a_clause_for_each_edge_and_decimal_weights) {
    assert_prints("c t mc\np cnf 4 2\n-1 -4 0\n-2 -3 0\n", "bisbench gen crown:n=2 --format cnf");
    assert_prints("c t wmc\np cnf 2 1\n"
                  "c Unlike the Model Counting Competition's, these weights do not add up to 1.\n"
                  "c p weight 1 12.005 0\nc p weight -1 1 0\n"
                  "c p weight 2 12.005 0\nc p weight -2 1 0\n-1 -2 0\n",
                  "bisbench convert complete:d=1 --to cnf --lambda 2401/200");
    assert_prints(
        "c p weight 1 0.03333333333333333333333333333333\n",
        "bisbench gen complete:d=1 --format cnf --lambda 1/30 | grep 'weight 1' | cut -c -47");
    assert_prints("0\n1\n", "for x in 1e-9 1e-10; do bisbench gen complete:d=1 --format cnf"
                            " --lambda $x | grep -c 'more than its 9 decimal'; done");
    assert_refusal(2, "only cnf", "bisbench gen complete:d=1 --lambda 2");
}

Test(commands, output_goes_by_its_extension) {
    assert_prints("p tw 2 1\n1 2\n",
                  "bisbench gen complete:d=1 -o $SCRATCH/a.gr.gz && gzip -dc $SCRATCH/a.gr.gz");
    assert_prints("link\n0 1\n", "cd $SCRATCH && echo A_ > old && ln -s old link && "
                                 "bisbench convert link -o link && find link -type l && cat old");
}

Test(commands, a_failed_write_is_an_error_and_keeps_the_old_file) {
    assert_refusal(2, "No space left", "bisbench gen cycle:n=3 -o /dev/full");
    assert_refusal(2, "No space left", "bisbench gen cycle:n=9999 > /dev/full");
    assert_refusal(2, "cannot write", "bisbench gen cycle:n=3 -o $SCRATCH/none/a");
    assert_prints("", "mkdir $SCRATCH/out && echo old | tee $SCRATCH/out/a > $SCRATCH/out/a.gz");
    assert_refusal(2, "too large", "ulimit -f 4; bisbench gen cycle:n=9999 -o $SCRATCH/out/a");
    assert_refusal(2, "too large", "ulimit -f 4; bisbench gen cycle:n=9999 -o $SCRATCH/out/a.gz");
    assert_refusal(2, "line 2",
                   "printf 'Cl\\nC\\n' | bisbench convert - --to s6 -o $SCRATCH/out/a");
    assert_prints("a\na.gz\nold\nold\n", "cd $SCRATCH/out && ls -A && cat a a.gz");
}

Test(commands, bad_operands_are_explained) {
    assert_refusal(2, "did you mean 'random'", "bisbench info randon:n=4,d=2");
    assert_refusal(2, "No such file", "bisbench info missing.edges");
    assert_refusal(2, "Is a directory", "bisbench info data");
    assert_refusal(2, "the formats are edges, graph6", "bisbench info cycle:n=4 --format gexf");
    assert_refusal(2, "part of its spec", "bisbench gen random:n=4,d=2 --seed 3");
    assert_refusal(2, "odd cycle", "echo Bw | bisbench convert - --to alist");
}

Test(commands, limits_hold_while_reading) {
    assert_refusal(3, "--time-limit", "yes '# no end' | bisbench convert - --time-limit 100ms");
    assert_refusal(3, "--memory-limit", "yes '1 2' | bisbench convert - --memory-limit 20M");
    assert_refusal(3, "--memory-limit", "bisbench gen random:n=1e7,d=16 --memory-limit 100M");
}

Test(commands, list_names_the_families_and_formats) {
    json_t *listing = program_json("list");
    cr_assert_eq(json_array_size(json_object_get(listing, "families")), 12);
    cr_assert_str_eq(json_string_value(json_array_get(json_object_get(listing, "formats"), 1)),
                     "graph6");
    json_decref(listing);
}
