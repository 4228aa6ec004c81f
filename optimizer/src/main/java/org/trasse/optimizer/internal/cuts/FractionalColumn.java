package org.trasse.optimizer.internal.cuts;

import org.trasse.optimizer.internal.path.TrainPath;

/** A path and the positive fraction with which a relaxed solution takes it. */
public record FractionalColumn(TrainPath path, double weight) {}
