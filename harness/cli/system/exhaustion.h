/* GMP and FLINT abort when they get no memory, Jansson drops a value, and libgomp exits
 * with a status that means something else here. This turns each into a message and status 3. */
#ifndef BIS_CLI_SYSTEM_EXHAUSTION_H
#define BIS_CLI_SYSTEM_EXHAUSTION_H

/* Call before any of those libraries is used. From then on exit() is taken for such a failure. */
void exhaustion_guard_start(void);

/* Call before the program's own exit. */
void exhaustion_guard_stop(void);

#endif
