node(1..3). edge(1,2).
