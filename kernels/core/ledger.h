/* The count of bytes that a context's blocks hold. memory.h declares how one is opened and closed.
 */
#ifndef BIS_CORE_LEDGER_H
#define BIS_CORE_LEDGER_H

#include <stdint.h>

void bis_ledger_release(_Atomic uint64_t *ledger, uint64_t bytes);

#endif
