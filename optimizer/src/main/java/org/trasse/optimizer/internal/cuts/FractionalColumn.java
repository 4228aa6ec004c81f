package org.trasse.optimizer.internal.cuts;

import org.trasse.optimizer.internal.path.TrainPath;

/** A path and its positive value in a solution of the master's linear relaxation. */
public record FractionalColumn(TrainPath path, double weight) {}
