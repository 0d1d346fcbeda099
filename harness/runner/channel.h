/* `bench` and a worker talk in JSON objects over a socket, the worker's standard input:
 *
 *   a point_request             ->  a reply with the facts, once the graph is built
 *   a request for a repetition  ->  a reply with its measurement, and so on
 *
 * Each function returns false if the other end has gone. */
#ifndef BIS_RUNNER_CHANNEL_H
#define BIS_RUNNER_CHANNEL_H

#include "harness/store/row.h"

typedef struct {
    const char *command;
    text_pairs parameters;
    const char *external; /* the words of a program to time in place of the command, or NULL */
    bool is_file;
    int64_t graph_index; /* negative if the file must hold one graph */
} point_request;

typedef struct {
    measurement measured;
    const char *refusal; /* not NULL if the point's input is at fault; then there is no row */
} worker_reply;

/* For a context that has failed. */
worker_reply failure_reply(arena *memory, const bis_context *context);

bool send_point(int socket, const point_request *request);
bool receive_point(point_request *request, int socket, arena *memory);

/* `once` asks for one call, with no warm-up. */
bool send_repetition(int socket, bool once);
bool receive_repetition(bool *once, int socket);

bool send_reply(int socket, const worker_reply *reply);
bool receive_reply(worker_reply *reply, int socket, arena *memory);

#endif
