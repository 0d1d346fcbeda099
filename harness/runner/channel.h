/* `bench` and a worker talk in JSON objects over a socket, the worker's standard input:
 *
 *   {command, parameters, index, external}  ->  the graph's facts, once it is built
 *   {}, for each repetition                 ->  that repetition's fields of a row
 *
 * In place of either reply comes {status, message}, or {error} if the point itself is at fault. */
#ifndef BIS_RUNNER_CHANNEL_H
#define BIS_RUNNER_CHANNEL_H

#include <jansson.h>
#include <stdbool.h>

/* Releases the message. False if the other end has gone. */
bool channel_send(int socket, json_t *message);

/* NULL if the other end has gone. */
json_t *channel_receive(int socket);

#endif
