#include "tests/formats/reading.h"

#include <criterion/criterion.h>

#define SQUARE "1-2 1-4 2-3 3-4"
#define SQUARE_FROM_0 "0-1 0-3 1-2 2-3"
#define BANNER "%%MatrixMarket matrix "
#define AS(kind) .options.layout = BIS_LAYOUT_##kind

Test(readers, graph6_and_sparse6) {
    const file_case cases[] = {
        {"", "Cl\r\n", .graphs = SQUARE_FROM_0},
        {"", ">>graph6<<Cl\n\nA_\n:An", .graphs = SQUARE_FROM_0 " | 0-1 | 0-1"},
        {"", ">>sparse6<<\n:An\n", .graphs = "0-1"},
        {"wrong.edges", "# a square\n \"Cl\",\n", .graphs = SQUARE_FROM_0},
        {"", "?\n@\n", .graphs = " | 0"},
        {"", "EFz\n", .said = "line 1: the graph is cut short"},
        {"", "EF!_\n", .said = "line 1: bad byte 0x21"},
        {"", "~\n", .said = "line 1: the graph is cut short"},
        {"", "Cl\nCl?\n", .said = "line 2: the graph is too long"},
        {"", "A`\n", .said = "padding"},
        {"", "My graphs\nCl\n", .said = "line 1: bad byte"},
        {"", ":AN\n", .said = "a loop at vertex 0"},
        {"", ":An\n;n\n", .said = "line 2: incremental"},
        {"", "&C?hO\n", .said = "digraph6"},
        {"", ":~~~~~~~~\n", .said = "past the limit"},
        {"", "~~?@????\n", .said = "past the limit"}};
    CHECK_CASES(cases);
}

Test(readers, dimacs_and_pace) {
    const file_case cases[] = {
        {"", "c x\np edge 5 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n", .graphs = SQUARE " 5"},
        {"", "p edge 2 2\ne 1 2\ne 2 1\n", .graphs = "1-2"},
        {"", "p edge 2 1\ne 1 2\ne 2 1\n", .graphs = "1-2"},
        {"", "C hello\rP COL 3 1\rN 1 5\rE 1\t3 7\r", .graphs = "1-3 2"},
        {"", "p tw 2 1\n1 2\nc next\np ds 3 1\n2 3\n", .graphs = "1-2 | 1 2-3"},
        {"", "The graph\np tw 2 1\n1 2\n", "1-2", .said = "line 1 is skipped"},
        {"", "p edge 3 2\ne 1 2\n", .said = "line 1: 2 edges are announced but 1 follow"},
        {"", "p edge 3 1\ne 1 2\ne 2 3\n", .said = "1 edges are announced but 2 follow"},
        {"", "p edge 2 1\ne 0 1\n",
         .said = "line 2: the vertex must be a whole number from 1 to 2"},
        {"", "p edge 2 1\ne 2 2\n", .said = "line 2: a loop at vertex 2"},
        {"", "p edge 2 1\ne 1\n", .said = "line 2: the line is cut short"},
        {"", "p tw 3 1\n1 2 3\n", .said = "line 2: '3' is one field too many"},
        {"", "e 1 2\ne 2 3\n", .said = "line 1: an edge comes before"},
        {"", "p cnf 2 1\n-1 -2 0\n", .said = "does not announce a graph"},
        {"", "p edge 99999999999999999999 1\n", .said = "the limit of 67108864"},
        {"", "p edge 60000000 600000000\n", .said = "the limit of 536870912"},
        {"", "p edge 60000000 500000000\ne 1 2\n", .said = "cut short"}};
    CHECK_CASES(cases);
}

Test(readers, matrix_market) {
    const file_case cases[] = {
        {"", BANNER "coordinate pattern symmetric\n4 4 4\n2 1\n3 2\n4 3\n4 1\n", SQUARE,
         .said = "read as an adjacency matrix"},
        {"", BANNER "COORDINATE Real General\n%\n\n2 3 3\n1 1 -1e-400\n2 3 .5\n1 2 0.0e5\n",
         "1-3 2-5 4", .said = "1 of the entries are 0"},
        {"", BANNER "array integer general\n2 3\n1\n0\n0\n0\n7\n2\n", "1-3 1-5 2-5 4",
         .said = "not square"},
        {"", BANNER "array real symmetric\n3 3\n0\n1.5\n0\n0\n2\n0\n", "1-2 2-3",
         .said = "as an adj"},
        {"", BANNER "array real skew-symmetric\n3 3\n0\n1\n-1\n", "1-3 2-3", .said = "as an adj"},
        {"", BANNER "coordinate complex hermitian\n2 2 1\n2 1 0 1\n", "1-2", .said = "as an adj"},
        {"", BANNER "coordinate pattern symmetric\n2 2 3\n1 1\n2 1\n2 2\n", "1-3 1-4 2-3 2-4",
         .said = "its diagonal is not 0"},
        {"", BANNER "coordinate pattern symmetric\n2 2 1\n2 1\n", "1-4 2-3", AS(BIADJACENCY)},
        {"", BANNER "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", .said = "give --read-as"},
        {"", BANNER "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", "1-2", "diagonal",
         AS(ADJACENCY)},
        {"", BANNER "coordinate pattern general\n3 3 2\n1 2\n2 3\n", .said = "triangular"},
        {"",
         BANNER "coordinate pattern general\n1 2 1\n1 1\n" BANNER "array real general\n1 2\n0\n1\n",
         "1-2 3 | 1-3 2", .said = "not square"},
        {"", BANNER "coordinate pattern general\n2 3 2\n1 1\n",
         .said = "line 2: 2 entries are announced"},
        {"", BANNER "coordinate pattern general\n2 3 1\n1 1\n2 2\n",
         .said = "line 4: there are more"},
        {"", BANNER "coordinate real general\n2 3 1\n1 1 nan\n",
         .said = "line 3: expected the entry's value"},
        {"", BANNER "coordinate pattern general\n2 3 1\n3 1\n", .said = "line 3: the row must be"},
        {"", BANNER "coordinate bits general\n", .said = "line 1: the banner has 'bits'"},
        {"a.mtx", "2 2 1\n1 2\n", .said = "expected '%%MatrixMarket"},
        {"", BANNER "array real general\n1000000 1000000\n", .said = "past the limit"},
        {"", BANNER "coordinate real general\n60000000 50000000 0\n", .said = "past the limit"}};
    CHECK_CASES(cases);
}

Test(readers, full_matrices) {
    const file_case cases[] = {
        {"", "0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n", SQUARE_FROM_0, .said = "as an adjacency"},
        {"", "Graph 1, order 3.\n010\n101\n010\n\nGraph 2, order 2.\n01\n10\n", "0-1 1-2 | 0-1",
         .said = "titles"},
        {"", "[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]\n", "0-1 1-2", .said = "as an adjacency"},
        {"", "0;1;0\n\n1;0;1\n\n0;1;0\n\n1;1;1\n", "0-5 1-4 1-6 2-5 3-4 3-5 3-6",
         .said = "not square"},
        {"", ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0-1 1-2", .said = "names around"},
        {"", "\t0\t1\t2\n0\t0\t1\t0\n1\t1\t0\t1\n2\t0\t1\t0\n", "0-1 1-2", .said = "names around"},
        {"", "a b c\na FALSE TRUE FALSE\nb TRUE FALSE TRUE\nc FALSE TRUE FALSE\n", "0-1 1-2",
         .said = "names around"},
        {"", "1 1 0\n0 1 1\n1 0 1\n", "0-3 0-4 1-4 1-5 2-3 2-5", .said = "not symmetric"},
        {"", "1 1\n1 1\n", "0-2 0-3 1-2 1-3", .said = "diagonal"},
        {"", "0 1 1\n1 0 1\n1 1 0\n", .said = "give --read-as"},
        {"", "0 1 1\n1 0 1\n1 1 0\n", "0-1 0-2 1-2", AS(ADJACENCY)},
        {"", "0 1 1\n1 0 1\n1 1 0\n", "0-1 0-2 1-2", "as an adjacency",
         .options.odd_cycles_expected = true},
        {"", "0 1 1\n1 0 1\n1 1 0\n", "0-4 0-5 1-3 1-5 2-3 2-4", AS(BIADJACENCY)},
        {"", "1 1 0\n1 0 1\n", NULL, "is square, not 2 by 3", AS(ADJACENCY)},
        {"", "0 1 0 0 0 1\n1 0 1 0 0\n", .said = "line 2: the row has 5 entries"},
        {"", "0 1 0 0 0 1\n1 0 2 0 0 0\n", .said = "line 2: entry 3 is '2'"},
        {"a.matrix", "NaN 1 0\n1 0 1\n", .said = "line 2: the first row starts with a word"},
        {"a.matrix", "1,,1\n,1,1\n", .said = "line 1: entry 2 is ''"}};
    CHECK_CASES(cases);
}

Test(readers, alist) {
    const file_case cases[] = {
        {"a.alist", "2 2\n2 2\n1 2\n2 1\n1 0\n1 2\n1 2\n2 0\n", .graphs = "1-3 1-4 2-4"},
        {"", "2 2\n2 2\n1 2\n2 1\n1\n1 2\n1 2\n2\n", "1-3 1-4 2-4", .said = "read as an alist"},
        {"a.alist", "# rows are X\n3 1\n1 2\n1 0 1\n2\n1\n\n1\n1 3\n", .graphs = "1-2 1-4 3"},
        {"a.alist", "1 1\n1 1\n1\n1\n1\n1\n3\n3\n", "1-2", .said = "values, from line 7 on"},
        {"a.alist", "1 1\n1 1\n1\n1\n1\n1\n3\n3\n3\n", .said = "line 7: numbers are left over"},
        {"a.alist", "2 2\n1 1\n1 1\n1 1\n1\n2\n2\n1\n",
         .said = "row 1 and column 1 meet in the column's list only"},
        {"a.alist", "2 2\n2 2\n1 2\n2 1\n1 0\n1 2\n1 2\n", .said = "cut short"},
        {"a.alist", "2 2\n2 2\n2 2\n2 1\n", .said = "add up to 4 and the rows' to 3"},
        {"a.alist", "30000000 30000000\n9 9\n", .said = "cut short"},
        {"a.alist", "99999999999 2\n", .said = "the limit"}};
    CHECK_CASES(cases);
}

Test(readers, metis) {
    const file_case cases[] = {
        {"", "5 4\n\n3 5\n2 4\n3 5\n2 4\n", "1 2-3 2-5 3-4 4-5", .said = "read as METIS"},
        {"a.graph", "% weights\n3 2 011 2\n5 5 2 9\n% on\n5 5 1 9 3 8\n5 5 2 8\n\n\n",
         .graphs = "1-2 2-3"},
        {"a.metis", "3 1\n2\n1", .graphs = "1-2 3"},
        {"a.metis", "3 2\n2\n1 3\n", .said = "cut short"},
        {"a.metis", "3 1\n2\n3\n\n", .said = "vertex 1 lists 2, but 2 does not list 1"},
        {"a.metis", "2 1\n\n\n2\n1\n", .said = "line 4: there are more lines"},
        {"a.metis", "2 2\n2 2\n1 1\n", .said = "twice"},
        {"a.metis", "2 1 1\n2\n1\n", .said = "line 2: a weight"},
        {"a.metis", "99999999999 1\n", .said = "the limit"},
        {"", "4 5\n2 3 4\n1 3\n1 2 4\n", .said = "name the file's format"}};
    CHECK_CASES(cases);
}

Test(readers, edge_lists_as_people_save_them) {
    const file_case cases[] = {
        {"", "1 2\r\n\r\n# sides\r\n2\t3 # here\r\n 3,4,,\r\n\"4\";\"1\"\r\n,,\r\n",
         .graphs = SQUARE},
        {"", "\ufeff1\u00a02\n2 -- 3\n3 | 4\n4 1;\x1a", .graphs = SQUARE},
        {"", "1.0e+00 2.0e+00\n2.0e+00 -3.0e+01\n", .graphs = "-30-2 1-2"},
        {"", "10 9\n9 123456789012\n", .graphs = "9-10 9-123456789012"},
        {"", "1 2 {}\n2 3 {'weight': 0.5, 'a': 'b; c'}\n", .graphs = "1-2 2-3"},
        {"", "1;2;0,5\n2;3;1,5\n", "1-2 2-3", .said = "columns 1 and 2"},
        {"", "1 2\n2 1\n2 3\n3 2\n", "1-2 2-3", .said = "listed both ways"},
        {"", "My graph, 2024\nu,v\n1,2\n2,3\n", "1-2 2-3",
         .said = "line 2 ('u,v'), with those above"},
        {"", "Id,Target,Source\n7,b,a\n8,c,b\n", "a-b b-c", .said = "columns 3 and 2"},
        {"", ",u,v\n0,5,6\n1,6,7\n", "5-6 6-7", .said = "columns 2 and 3"},
        {"", "from to\n1 a b\n2 b c\n", "a-b b-c", .said = "columns 2 and 3"},
        {"", "New York,\"Boston, MA\"\nO'Hare,New York\n",
         .graphs = "Boston, MA-New York New York-O'Hare"},
        {"", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", .graphs = "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
        {"", "'a b' \"c\"\"d\"\n'a b' é\n", .graphs = "a b-c\"d a b-é"},
        {"", "```text\n1 2.0\n2E+00 3\n```\n", .graphs = "1-2 2-3"},
        {"", "a\u00a0b,#c\na b,d\n", .graphs = "#c-a b a b-d"},
        {"", "10 a\n9 a\n", .graphs = "9-a 10-a"},
        {"", "0 1\n5\n", "0-1 5", .said = "isolated vertex"},
        {"", "0 1\n3 4\n", "0-1 3-4", .said = "such as 2, are not vertices"},
        {"", "5 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", "1-2 1-3 1-4 2-3 3-4 5",
         .said = "numbers of vertices and edges"}};
    CHECK_CASES(cases);
}

Test(readers, doubtful_edge_lists) {
    const file_case cases[] = {
        {"", "0 0\n0 1\n1 0\n1 1\n2 2\n2 3\n3 2\n3 3\n", "0-4 0-5 1-4 1-5 2-6 2-7 3-6 3-7",
         .said = "read as a side"},
        {"", "a a\na b\nb a\nb b\n", "x:a-y:a x:a-y:b x:b-y:a x:b-y:b", .said = "read as a side"},
        {"", "1 2\n2 3\n3 3\n", .said = "line 3: a loop"},
        {"", "1 2\n2 3\n3 3\n", "1-4 2-5 3-5", AS(BIADJACENCY)},
        {"", "0 1\n0 2\n1 2\n1 3\n2 3\n2 0\n3 0\n3 1\n", .said = "give --read-as"},
        {"", "4 2\n1 2\n2 3\n", .said = "line 1: '4 2' may give the size"},
        {"", "4 2\n1 2\n2 3\n", "1-2 2-3 4", .options.header = BIS_HEADER_YES},
        {"", "4 2\n1 2\n2 3\n", "1-2 2-3 2-4", .options.header = BIS_HEADER_NO},
        {"", "3\n0 1\n1 2\n", .said = "line 1: '3' may give the size"},
        {"", "gene drug\na b\nb c\n", .said = "line 1: these labels appear nowhere else"},
        {"", "gene drug\na b\nb c\n", "a-b b-c", .options.header = BIS_HEADER_YES},
        {"", "1 2\n2 3\nTotal 2\n", .said = "line 3: a label here is not a whole number"},
        {"", "1 2\n2 3\nTotal 2\n", "1-2 2-3 2-Total", .options.names = true},
        {"", "1 2\n01 3\n", .said = "line 2: '01' and '1' are one number"},
        {"", "1 2\n2 3\n3", .said = "line 3: '3' is alone on its line"},
        {"", "1,2\n,3\n", .said = "line 2: a label is empty"},
        {"", "a b\nb caf\xe9\n", .said = "line 2: the label 'caf?' is not in UTF-8"},
        {"", "0 1 2\n1 2\n0 3 1\n", .said = "line 3: 3 fields, where line 2 has 2"},
        {"", "0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 1\n", .said = "adjacency lists"},
        {"", "0: 1 2\n1: 0 2\n", .said = "cut short"},
        {"", "Ann Lee E1 {}\n", .said = "quote labels"},
        {"", "1,2\n#N/A,3\n", .said = "line 2: '#N/A,3' starts with a spreadsheet's error"},
        {"", "a\tb\nb\t#REF!\n", .said = "line 2: '#REF!' is a spreadsheet's error"},
        {"", "source,target\n", .said = "no line has the two ends"},
        {"", "0 0\n0 1\n1 0\n1 1\n", "0-2 0-3 1-2 1-3", .said = "read as a side"},
        {"", "% bip unweighted\n1 2\n2 1\n", .graphs = "1-4 2-3"},
        {"", "0 1 1.0\n1 0 1.0\n", .said = "a matrix or a weighted edge"},
        {"", "0 2 0\n2 0 3\n0 3 0\n", .said = "a matrix of weights"},
        {"", "4 4\n2 4\n\n1 3\n2 4\n1 3\n", .said = "METIS with a fault"},
        {"", "1+2\n2+3\n", .said = "no line has the two ends"},
        {"", "graph G {\na -- b\n}\n", .said = "DOT"},
        {"", "# nothing\n\n", .said = "there is no graph"}};
    CHECK_CASES(cases);
}
