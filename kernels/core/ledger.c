/* A ledger holds the bytes in use, plus 1 while its context lives, so whoever brings it to 0 frees
 * it. That lets results outlive the context that made them. */
#include "kernels/core/ledger.h"

#include "kernels/core/memory.h"

#include <stdlib.h>

void bis_ledger_release(_Atomic uint64_t *ledger, uint64_t bytes) {
    if (atomic_fetch_sub(ledger, bytes) == bytes) {
        free((void *)ledger);
    }
}

_Atomic uint64_t *bis_ledger_open(void) {
    _Atomic uint64_t *ledger = malloc(sizeof *ledger);
    if (ledger != NULL) {
        atomic_init(ledger, 1);
    }
    return ledger;
}

void bis_ledger_close(_Atomic uint64_t *ledger) {
    if (ledger != NULL) {
        bis_ledger_release(ledger, 1);
    }
}
