/* `--lambda 1/2,1,2`, for the commands that give a result for each. */
#ifndef BIS_CLI_LAMBDA_LIST_H
#define BIS_CLI_LAMBDA_LIST_H

#include "kernels/core/number.h"

typedef struct {
    const char *rest; /* NULL after the last item */
    char item[BIS_MAX_NUMBER_LENGTH +
              2]; /* without blanks; cut short only if it is too long anyway */
} lambda_list;

/* Moves on to the next item. False if there is none. */
bool lambda_list_next(lambda_list *list);

/* Refuses a list with an item that --lambda would not take. */
bis_status lambda_list_check(const char *text, bis_context *context);

#endif
