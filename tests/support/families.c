#include "kernels/core/random.h"
#include "tests/support/fixture.h"

void fixture_init_family(fixture *made, uint32_t seed) {
    bis_random random = bis_random_stream(seed, 0);
    const uint32_t round = seed / FIXTURE_FAMILIES;
    const uint32_t n = 4 + (uint32_t)bis_random_below(&random, 15);
    const uint32_t d = 1 + (uint32_t)bis_random_below(&random, n);
    switch (seed % FIXTURE_FAMILIES) {
    case 0:
        fixture_init(made, "planted:n=%u,d=%u,alpha=1/%u,seed=%u", n + 4, 2 + d / 2, 2 + round % 4,
                     seed);
        break;
    case 1:
        fixture_init(made, "blocks:count=%u,size=%u,d=%u,links=%u,seed=%u", 2 + round % 2,
                     6 + round % 3, 3 + n % 4, 1 + d % 2, seed);
        break;
    case 2:
        fixture_init(made, "lift:n=%u,d=%u,seed=%u", (2 + round % 4) << (1 + n % 2), 2 + round % 4,
                     seed);
        break;
    case 3:
        fixture_init(made, "circulant:n=%u,shifts=0+1+%u", n, 2 + d % (n - 2));
        break;
    case 4:
        fixture_init(made,
                     round % 3 == 0   ? "cycle:n=%u"
                     : round % 3 == 1 ? "crown:n=%u"
                                      : "complete:d=%u",
                     n);
        break;
    case 5: {
        static const char *const specs[] = {
            "plane:q=2",     "plane:q=3",     "plane:q=4",         "plane:q=5",
            "hypercube:d=1", "hypercube:d=2", "hypercube:d=3",     "hypercube:d=4",
            "hypercube:d=5", "torus:side=4",  "middle-layers:d=2", "middle-layers:d=3",
            "torus:side=6"};
        fixture_init(made, "%s", specs[round % (sizeof specs / sizeof *specs)]);
        break;
    }
    case 6:
    case 7:
        fixture_init_small(made, seed, 12);
        break;
    default:
        fixture_init(made, "random:n=%u,d=%u,seed=%u", n + 4, d + seed % 4, seed);
    }
}
