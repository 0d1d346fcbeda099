#include "kernels/sample/part.h"

#include "kernels/core/number.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

bis_part *bis_part_push(bis_part **parts, const bis_graph *graph, const uint32_t *vertices,
                        uint32_t count, bis_context *context) {
    bis_part *part = bis_alloc(context, 1, sizeof *part);
    if (part == NULL) {
        return NULL;
    }
    *part = (bis_part){.graph = graph, .pool = bis_pool_of(context), .next = *parts};
    *parts = part;
    if (vertices != NULL && count < graph->vertex_count) {
        part->vertices = bis_pool_alloc(&part->pool, count, sizeof *vertices);
        if (part->vertices == NULL ||
            bis_graph_init_induced(&part->induced, graph, vertices, count, context) != BIS_OK) {
            return NULL;
        }
        memcpy(part->vertices, vertices, count * sizeof *vertices);
        part->graph = &part->induced;
    }
    part->claim = (bis_sample_claim){
        .vertex_count = part->graph->vertex_count, .distance = 1, .mixture_distance = NAN};
    return part;
}

void bis_part_pop(bis_part **parts) {
    bis_part *part = *parts;
    *parts = part->next;
    if (part->release != NULL) {
        part->release(part->state);
    }
    bis_pool_clear(&part->pool);
    bis_graph_clear(&part->induced);
    bis_free(part);
}

void bis_claim_say(bis_sample_claim *claim, const char *format, ...) {
    const size_t used = strlen(claim->statement);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(claim->statement + used, sizeof claim->statement - used, format, arguments);
    va_end(arguments);
}

void bis_claim_distance(bis_sample_claim *claim, const arb_t bound, double draws) {
    const double distance = bis_ball_upper(bound) + draws * 0x1p-48;
    claim->distance = 1;
    if (distance > 0 && distance < 1) {
        const double scale = pow(10, 1 - floor(log10(distance)));
        claim->distance = fmin(1, ceil(distance * scale * (1 + 0x1p-40)) / scale);
    }
}

bis_chances bis_chances_at(const fmpq_t lambda) {
    fmpq_t chance;
    fmpq_init(chance);
    fmpq_add_ui(chance, lambda, 1);
    fmpq_inv(chance, chance);
    const double vacant = bis_rational_to_double(chance);
    fmpq_mul(chance, chance, lambda);
    const double occupied = bis_rational_to_double(chance);
    fmpq_clear(chance);
    return (bis_chances){occupied, vacant};
}

uint64_t bis_sweeps_for(const bis_sample_request *request, uint32_t size, double rate) {
    const double halved_eps = fmax(request->eps / 2, 0x1p-64);
    return request->sweeps != 0 ? request->sweeps
                                : (uint64_t)ceil(log((size + 1) / halved_eps) / rate);
}
