/* A thread that watches the whole process. It shows progress when stderr is a terminal, and ends
 * the process with status 3 if a limit is passed where no kernel can notice: inside FLINT, or while
 * waiting for input. */
#ifndef BIS_CLI_WATCHDOG_H
#define BIS_CLI_WATCHDOG_H

#include "harness/cli/command.h"

/* Takes the context's limits as they are now, and becomes its progress callback. */
void watchdog_start(const command *chosen, bis_context *context);
void watchdog_stop(void);

/* For a command that takes several graphs: each has its own deadline. */
void watchdog_set_deadline(double deadline);

/* Wipes the progress line, and keeps it away for a second. Call before printing. */
void watchdog_hide_progress(void);

/* What else to try after each kind of limit, as in ", or lower --order". */
enum { ADVICE_SIZE = 256 };
typedef struct {
    char for_time[ADVICE_SIZE], for_memory[ADVICE_SIZE];
} limit_advice;

/* There is none until it is set, nor after it is set to NULL. */
void watchdog_set_advice(const limit_advice *advice);

/* The message for a failure, with the advice if it was a limit. */
void print_failure(const command *chosen, bis_status status, const char *message);

#endif
