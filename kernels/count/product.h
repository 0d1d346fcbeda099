/* Method `auto` on any graph: Z is the product over its connected components. */
#ifndef BIS_COUNT_PRODUCT_H
#define BIS_COUNT_PRODUCT_H

#include "kernels/count/count.h"

bis_status bis_count_product(bis_count_result *result, const bis_graph *graph,
                             const bis_count_request *request, bis_context *context);

#endif
