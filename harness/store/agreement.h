/* Which rows answer the same question, and whether their answers agree. */
#ifndef BIS_STORE_AGREEMENT_H
#define BIS_STORE_AGREEMENT_H

#include "harness/cli/command.h"
#include "harness/config/experiment.h"
#include "harness/store/row.h"

typedef enum { NOT_COMPARABLE, AGREES, DIFFERS } agreement;

/* NULL if this build has no such command. */
const command *command_of(const result_row *row);

/* The same for rows whose answers must agree. */
fingerprint question_of(const command *chosen, const result_row *row);

/* The same for results that answer "what is Z for this graph and lambda?". */
fingerprint graph_and_lambda(const result_row *row);

/* For two sound rows with one question, at the experiment's tolerances. Sets `key` to an answer key
 * that differs, where one is to blame. */
agreement compare_answers(const char **key, const result_row *first, const result_row *second,
                          const command *chosen, const sweep_experiment *experiment);

/* Whether two sound rows answer one question in two ways. */
bool rows_disagree(const result_row *first, const result_row *second,
                   const sweep_experiment *experiment);

#endif
