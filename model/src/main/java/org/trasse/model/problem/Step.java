package org.trasse.model.problem;

/** A leg, by its position among the train's legs, and the time at which the train begins it. */
public record Step(int leg, int departure) {}
