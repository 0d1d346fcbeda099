/* The forms that other programs print. Most hold the square 1-2-3-4. */
#include "tests/formats/reading.h"

#include <criterion/criterion.h>

#define SQUARE "1-2 1-4 2-3 3-4"
#define SQUARE_FROM_0 "0-1 0-3 1-2 2-3"
#define K4 "0-1 0-2 0-3 1-2 1-3 2-3"
#define K33 "0-1 0-3 0-5 1-2 1-4 2-3 2-5 3-4 4-5"

Test(forms, adjacency_lists) {
    const file_case cases[] = {
        {"", "#a.py\n# GMT Mon\n# \n1 2 4\n2 3\n3 4\n4\n5\n", .graphs = SQUARE " 5"},
        {"", "#a.py\n# GMT Mon\n# \n1 2 4\n2 3\n", .said = "has no line of its own"},
        {"", "#a.py\n# GMT Mon\n# \n1 2\n2 {}\n3 {}\n2 0\n3 0\n", .graphs = "1-2 1-3"},
        {"", "0 1 2\n1 2\n2\n", "0-1 0-2 1-2", .said = "read as adjacency lists"},
        {"", "4\n0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n", K4, .said = "size of the graph"},
        {"", "1 2 3\n0 2 3\n0 1 3\n0 1 2\n", K4, .said = "neighbours of the next vertex"},
        {"", "2 6\n1 3\n2 4\n3 5\n4 6\n1 5\n", .said = "--format edges or --format neighbors"},
        {"", "1: 2 4\n2: 1 3\n3: 2 4\n4: 1 3\n\n1: 2\n2: 1\n", .graphs = SQUARE " | 1-2"},
        {"", "1: 2 4\n2: 1 3\n3: 2 4\n", .said = "cut short"},
        {"", "1: 2\n2: 1\nDone\n", .said = "line 3: expected a vertex, a colon"},
        {"", "1: (2, 0.5)\n2: (1, 0.5)\n", .said = "is no neighbour"},
        {"", "1\t2,4\n2\t1,3\n3\t2,4\n4\t1,3\n", .graphs = SQUARE},
        {"", "1 [2, 4]\n2 [1, 3]\n3 [2, 4]\n4 [1, 3]\n", .graphs = SQUARE},
        {"", "0: 0 1\n1: 0 1\n", "0-2 0-3 1-2 1-3", .said = "read as a side"},
        {"", "Graph 1, order 3.\n 0 : 1\n 2;\n 1 : 0;\n 2 : 0;\n", .graphs = "0-1 0-2"},
        {"", "Graph 1, order 3.\n 0 : 1;\n 1 : 0;\n", .said = "3 vertices are announced"},
        {"", "Graph 1, order 5.\n5 4\n0 1  0 3  1 2\n2 3\n", .graphs = SQUARE_FROM_0 " 4"},
        {"", "Graph 1:\n1 : 2\n2 : 1\nTaillenweite: 0\n1 : 2 1\nOrdnung: 2\n", .graphs = "1-2"},
        {"", "(0, 0) (0, 1) (1, 0)\n(0, 1) (1, 1)\n(1, 0) (1, 1)\n(1, 1)\n",
         .graphs = "(0, 0)-(0, 1) (0, 0)-(1, 0) (0, 1)-(1, 1) (1, 0)-(1, 1)"},
        {"", "(1, 2) (1, 4) (2, 3)\n(3, 4)\n", .graphs = SQUARE},
        {"", "1 a\n2 b\n3 c\n#\n1 2 road\n", .graphs = "1-2 3"},
        {"", "1 2\n2 3\n", "1-3 1-4 2-4 2-5", .options.format = bis_format_find("blocks", NULL)}};
    CHECK_CASES(cases);
}

Test(forms, printed_edges_and_dictionaries) {
    const file_case cases[] = {
        {"", ">>> G.edges\nEdgeView([(1, 2), (1, 4),\n (2, 3), (3, 4)])\n>>> \n", .graphs = SQUARE},
        {"", "[(1, 2, None), (1, 4, None), (2, 3, None), (3, 4, None)]", .graphs = SQUARE},
        {"", "(1, 2), (1, 4),\n(2, 3), (3, 4)\n", .graphs = SQUARE},
        {"", "[(np.int64(1), np.int64(2)), (np.int64(2), np.int64(3))]", .graphs = "1-2 2-3"},
        {"", "[((0, 0), (0, 1)), ((0, 1), 'a')]", .graphs = "(0, 0)-(0, 1) (0, 1)-a"},
        {"", "sage: G = Graph({1: [2, 4], 2: [1, 3], 3: [4]})", SQUARE, .said = ""},
        {"", "{'a': {'b': {}}, 'b': {'a': {}}, 'c': {}}", .graphs = "a-b c"},
        {"", "E := [ [ 1, 2 ], [ 1, 4 ], [ 2, 3 ], [ 3, 4 ] ];;", .graphs = SQUARE},
        {"", "[ [ 2 .. 4 ], [ 1 ], [ 1 ], [ 1 ] ]", "1-2 1-3 1-4", .said = "neighbours"},
        {"", "Out[2]= Graph[{1, 2, 3}, {1 \\[UndirectedEdge] 2}, ImageSize -> 9]",
         .graphs = "1-2 3"},
        {"", "UndirectedEdge[1, 2]\nUndirectedEdge[2, 3]\n", .graphs = "1-2 2-3"},
        {"", "2-element Vector{Edge}:\n Edge 1 => 2\n Edge 2 => 3\n", .graphs = "1-2 2-3"},
        {"", "G = graph([1 1 2 3], [2 4 3 4]);", .graphs = SQUARE},
        {"", "edge(1,2). edge(2,3).\nnode(1..4).\n", .graphs = "1-2 2-3 4"},
        {"", "1-2\n2-3\n", .graphs = "1-2 2-3"},
        {"", "0-0 0-1\n0-1 1-1\n", .graphs = "0-0-0-1 0-1-1-1"},
        {"",
         "{\"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 7}],\n"
         "\"links\": [{\"source\": 1, \"target\": 2}]}",
         .graphs = "1-2 7"},
        {"",
         "{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}],\n"
         "\"links\": [{\"source\": 0, \"target\": 1}]}",
         .graphs = "a-b"},
        {"", "[5,-5]^0", .said = "expected an LCF code"},
        {"", "[3]^6", .graphs = K33},
        {"", "LCF [3,\u22123]\u00b3", .graphs = K33},
        {"", "nx.LCF_graph(6, [3, -3], 3)", .graphs = K33}};
    CHECK_CASES(cases);
}

Test(forms, printed_matrices) {
    const file_case cases[] = {
        {"", "[0 1 0]\n[1 0 1]\n[0 1 0]\n", "0-1 1-2", .said = "as an adjacency"},
        {"", "array([[0., 1.,\n 0.],\n [1., 0., 1.], [0., 1., 0.]])", "0-1 1-2",
         .said = "as an adj"},
        {"", "A = [0 1 0; 1 0 1; 0 1 0];", "0-1 1-2", .said = "as an adjacency"},
        {"", "A =\nColumns 1 through 2\n0 1\n1 0\n0 1\nColumn 3\n0\n1\n0\n", "0-1 1-2",
         .said = "adj"},
        {"", " [,1] [,2] [,3]\n[1,] 0 1 0\n[2,] 1 0 1\n[3,] 0 1 0\n", "0-1 1-2",
         .said = "as an adj"},
        {"", "\"V1\" \"V2\" \"V3\"\n\"1\" 0 1 0\n\"2\" 1 0 1\n\"3\" 0 1 0\n", "0-1 1-2",
         .said = "names"},
        {"", "  (0, 1)\t1\n  (1, 0)\t1\n", "0-1", .said = "as an adjacency"},
        {"", "3\u00d73 sparse double matrix (2 nonzeros)\n(2,1) 1\n(1,2) 1\n", "1-2 3",
         .said = "adj"},
        {"", "0 1 0 1 0 1\n1 0 1 0 1 0\n0 1 0 1 0 1\n1 0 1 0 1 0\n",
         "0-5 0-7 0-9 1-4 1-6 1-8 2-5 2-7 2-9 3-4 3-6 3-8", "cut short", .warned = true}};
    CHECK_CASES(cases);
}

Test(forms, printouts_that_are_not_whole_are_refused) {
    const file_case cases[] = {
        {"", "[(0, 1), (1, 2),\n (2, 3)", .said = "line 2: the file is cut short"},
        {"", "(1, 2), (2, 3)]", .said = "was not opened"},
        {"", "[(0, 1), ..., (8, 9)]", .said = "abbreviated"},
        {"", "(0, 1) 1\n: :\n(9, 8) 1\n(9, 7) 1\n", .said = "abbreviated"},
        {"", "3-element Vector{Edge}:\n Edge 1 => 2\n Edge 2 => 3\n", .said = "cut short"},
        {"", "LineGraph[{1 <-> 2, 2 <-> 3}]", .said = "found 'LineGraph'"},
        {"", "[[1, 2, 4], [2, 3, 5], [3, 4, 6]]", .said = "--format blocks"},
        {"", "{(0, 1): {'weight': 2}, (1, 2): {'weight': 3}}", .said = "expected vertices"},
        {"", ">>> G = Graph([(0,1),(1,2),(2,3),(3,4)])\n>>> G.add_edge(0,4)\n", .said = "expected"},
        {"", "{\"nodes\": [1, 2], \"links\": [[1, 3]]}", .said = "declares 2 vertices"},
        {"", "a b\nb f(c\n", .said = "line 2: 'f(c' is no label"},
        {"", "[(0,1),(1,2)]\n[(0,1),(1,2),(2,3)]\n", .said = "line 2: expected the end of an edge"},
        {"", "[3]^99999999999", .said = "past the limit"}};
    CHECK_CASES(cases);
}

Test(forms, graphml_gml_and_pajek) {
#define GRAPHML                                                                                    \
    "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\"><graph "                             \
    "edgedefault=\"undirected\">\n"
    const file_case cases[] = {
        {"",
         GRAPHML "<node id=\"a\"/><node id=\"b\"/><node id=\"c\"/>\n"
                 "<edge source=\"a\" target=\"b\"/></graph></graphml>",
         .graphs = "a-b c"},
        {"", GRAPHML "<node id=\"a\"/>", .said = "damaged or cut short"},
        {"", GRAPHML "<hyperedge/>", .said = "line 2: '<hyperedge' is not read"},
        {"", "graph [\nnode [ id 3 ] node [ id 5 ]\nedge [ source 3 target 5 ] ]", .graphs = "3-5"},
        {"", "graph [ node [ id 0 label \"a\" ] node [ id 1 label \"a\" ] ]", .graphs = "0 1"},
        {"", "graph [ node [ id 0 ] edge [ source 0 target 0 ] ]", .said = "a loop"},
        {"", "graph [ node [ id 0 ] ]\ngraph [ ]", .said = "line 2: a second graph"},
        {"", "*Vertices 3\n*Arcs\n1 2\n2 1\n", "1-2 3", .said = "directed"},
        {"", "*Vertices 2\n*Edges\n1 2 0\n", "1-2", "weight 0", .warned = true},
        {"", "*Vertices 2\n*Edges\n1 3\n", .said = "line 3: the vertex must be"},
        {"", "*Vertices 99999999999\n", .said = "the limit of"}};
    CHECK_CASES(cases);
}
