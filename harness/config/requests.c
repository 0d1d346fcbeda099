#include "harness/config/requests.h"

#include <string.h>

labelled_expression first_y(const plot_request *request) {
    return request->y.count > 0 ? request->y.items[0] : (labelled_expression){"seconds", NULL};
}

static scale_request scale_for(const char *axes, char axis) {
    return axes == NULL ? SCALE_TO_SUIT : strchr(axes, axis) != NULL ? SCALE_LOG : SCALE_LINEAR;
}

void set_log_axes(plot_request *request, const char *axes) {
    request->x_scale = scale_for(axes, 'x');
    request->y_scale = scale_for(axes, 'y');
}

const char *log_axes_of(const plot_request *request) {
    if (request->x_scale == SCALE_TO_SUIT) {
        return NULL;
    }
    if (request->x_scale == SCALE_LOG) {
        return request->y_scale == SCALE_LOG ? "xy" : "x";
    }
    return request->y_scale == SCALE_LOG ? "y" : "none";
}
