#include "harness/runner/channel.h"

#include "harness/support/fields.h"

#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

static const json_member REQUEST[] = {
    JSON_MEMBER(point_request, command),     JSON_MEMBER(point_request, parameters),
    JSON_MEMBER(point_request, external),    JSON_MEMBER(point_request, is_file),
    JSON_MEMBER(point_request, graph_index), {0}};
static const json_member REFUSAL[] = {JSON_MEMBER(worker_reply, refusal), {0}};

worker_reply failure_reply(arena *memory, const bis_context *context) {
    const char *message = printable(memory, context->message);
    switch (bis_status_of(context)) {
    case BIS_INVALID:
    case BIS_IO_ERROR:
        return (worker_reply){measurement_of(ROW_MISSING, NULL), message};
    case BIS_TIMEOUT:
        return (worker_reply){.measured = measurement_of(ROW_TIMEOUT, NULL)};
    case BIS_CHECK_FAILED:
        return (worker_reply){.measured = measurement_of(ROW_WRONG, message)};
    case BIS_NO_MEMORY:
        return (worker_reply){.measured = measurement_of(ROW_MEMORY, message)};
    default:
        return (worker_reply){.measured = measurement_of(ROW_UNSUPPORTED, message)};
    }
}

static bool send_new(int socket, json_t *message) {
    char *text = json_dumps(message, JSON_COMPACT);
    json_decref(message);
    const size_t size = text != NULL ? strlen(text) : 0;
    size_t sent = 0;
    for (ssize_t count = 0; sent < size && count >= 0; sent += count > 0 ? (size_t)count : 0) {
        count = send(socket, text + sent, size - sent, MSG_NOSIGNAL);
    }
    free(text);
    return size > 0 && sent == size;
}

static json_t *receive(int socket) {
    return json_loadfd(socket, JSON_DISABLE_EOF_CHECK, NULL);
}

bool send_point(int socket, const point_request *request) {
    return send_new(socket, members_put(json_object(), request, REQUEST));
}

bool receive_point(point_request *request, int socket, arena *memory) {
    json_t *message = arena_keep(memory, receive(socket));
    members_take(request, REQUEST, message, memory);
    return request->command != NULL;
}

bool send_repetition(int socket, bool once) {
    return send_new(socket, json_pack("{s:b}", "once", once));
}

bool receive_repetition(bool *once, int socket) {
    json_t *message = receive(socket);
    const bool received = message != NULL;
    *once = flag_at(message, "once");
    json_decref(message);
    return received;
}

bool send_reply(int socket, const worker_reply *reply) {
    return send_new(socket,
                    members_put(measurement_put(json_object(), &reply->measured), reply, REFUSAL));
}

bool receive_reply(worker_reply *reply, int socket, arena *memory) {
    json_t *message = arena_keep(memory, receive(socket));
    reply->measured = measurement_take(message, memory);
    members_take(reply, REFUSAL, message, memory);
    return message != NULL;
}
