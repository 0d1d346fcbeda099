#include "kernels/polymers/walk.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>

enum { LARGEST = 10 };

typedef struct {
    _Atomic uint32_t visits[1 << LARGEST];
    atomic_bool sizes_wrong;
} tally;

static bool mark(void *state, const bis_walker *walker) {
    tally *seen = state;
    const bis_bigraph *graph = walker->model.graph;
    uint32_t set = 0;
    for (uint32_t i = 0; i < walker->size; i++) {
        set |= 1U << walker->members[i];
    }
    seen->visits[set]++;
    if (walker->tracker.neighborhood_size != brute_size(brute_neighborhood(graph, set)) ||
        walker->tracker.closure_size != brute_size(brute_closure(graph, set))) {
        seen->sizes_wrong = true;
    }
    return true;
}

Test(walk, visits_each_polymer_once) {
    const fmpq alpha = {2, 3};
    for (uint32_t seed = 0; seed < 120; seed++) {
        fixture made;
        fixture_init_small(&made, seed, LARGEST);
        const uint32_t n = made.bigraph.n;
        bis_rule rule;
        ASSERT_OK(made,
                  bis_rule_init(&rule, (bis_rule_kind)(seed / 3 % 3), &alpha, n, &made.context));
        uint8_t allowed[LARGEST] = {1, 0, 1, 1, 1, 1, 0, 1, 1, 1};
        const uint32_t barred = seed % 2 ? 0x42 : 0;
        const bis_model model = {&made.bigraph, &rule, 1 + seed % 11, barred ? allowed : NULL};
        const brute_rule definition = {bis_rule_names[rule.kind], 2, 3, model.max_size};
        tally seen = {0};
        ASSERT_OK(made, bis_walk_polymers(&model, true, mark, &seen, &made.context));
        bool all_kept = true;
        for (uint32_t set = 0; set < 1U << n; set++) {
            const bool within = (set & barred) == 0 && brute_size(set) <= model.max_size;
            const bool polymer = within && brute_is_polymer(&made.bigraph, &definition, set);
            all_kept &= polymer || !within || !brute_is_linked(&made.bigraph, set);
            if (seen.visits[set] != polymer) {
                cr_assert_fail("%s: set %x", made.source, set);
            }
        }
        cr_assert_not(seen.sizes_wrong, "%s", made.source);
        bool keeps = false;
        ASSERT_OK(made, bis_rule_keeps_all(&keeps, &model, model.max_size, &made.context));
        cr_assert_eq(keeps, all_kept, "%s", made.source);
        bis_rule_clear(&rule);
        fixture_clear(&made);
    }
}
