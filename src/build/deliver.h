/* Where outputs go: the output folder, the preview's snapshot, or nowhere. */
#pragma once

#include "build/run.h"

/* Whether the destination still holds what `output->made` describes. If so, the output is done. */
bool deliver_is_there(Run *run, Producer *producer, Output *output);

/* These set the output's status, hash and stamp, and report a failure. */
void deliver_bytes(Run *run, Producer *producer, Output *output, Str bytes);
void deliver_copy(Run *run, Producer *producer, Output *output);

/* Puts the outputs of this round on the list of written files, before any of them is created. */
void deliver_announce(Run *run);

/* Removes the files on that list that are no longer planned. */
void deliver_prune(Run *run);

/* Takes off the list what was announced but never written, and saves it. */
void deliver_settle(Run *run);

/* What is done, and if `keeps_old`, what the previous snapshot has besides. */
Snapshot *deliver_snapshot(Run *run, bool keeps_old);
