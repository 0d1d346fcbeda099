#include "harness/cli/lambda_list.h"

#include "harness/cli/option_values.h"
#include "harness/cli/shared_options.h"

#include <string.h>

bool lambda_list_next(lambda_list *list) {
    if (list->rest == NULL) {
        return false;
    }
    const char *start = list->rest + strspn(list->rest, " ");
    size_t length = strcspn(start, ",");
    list->rest = start[length] == ',' ? start + length + 1 : NULL;
    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    length = length < sizeof list->item ? length : sizeof list->item - 1;
    memcpy(list->item, start, length);
    list->item[length] = '\0';
    return true;
}

bis_status lambda_list_check(const char *text, bis_context *context) {
    lambda_list list = {.rest = text};
    while (bis_status_of(context) == BIS_OK && lambda_list_next(&list)) {
        if (list.item[0] == '\0') {
            return bis_fail(context, BIS_INVALID, "--lambda: the list '%.60s' has an empty item",
                            text);
        }
        option_value unused;
        option_value_parse(&unused, &lambda_option, list.item, context);
    }
    return bis_status_of(context);
}
