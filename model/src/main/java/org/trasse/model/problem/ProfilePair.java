package org.trasse.model.problem;

import java.util.List;

/** Two profiles that share a block, the lower number first, and their conflict intervals. */
public record ProfilePair(int first, int second, List<ConflictInterval> intervals) {}
