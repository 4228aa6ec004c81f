package org.trasse.optimizer.internal.master;

import org.trasse.optimizer.internal.path.TrainPath;

/** A path and the positive fraction with which a relaxed solution takes it. */
public record Share(TrainPath path, double weight) {}
