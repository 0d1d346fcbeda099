#include "harness/runner/channel.h"

#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

bool channel_send(int socket, json_t *message) {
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

json_t *channel_receive(int socket) {
    return json_loadfd(socket, JSON_DISABLE_EOF_CHECK, NULL);
}
