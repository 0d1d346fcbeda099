#include "harness/runner/worker.h"
#include "harness/commands/commands.h"

const command worker_command = {
    .name = "worker",
    .operands = "GRAPH SWEEP-FOLDER SCRATCH-FOLDER",
    .run_tool = worker_serve,
};
