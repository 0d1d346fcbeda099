#include "kernels/count/methods.h"

bis_status bis_count_by_expander(bis_count_result *result, const bis_survey *survey,
                                 const bis_count_request *request, bis_context *context) {
    (void)result, (void)survey, (void)request;
    return bis_fail(context, BIS_UNSUPPORTED, "this build has no method expander");
}
