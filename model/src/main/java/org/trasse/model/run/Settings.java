package org.trasse.model.run;

/**
 * What the user asks of the optimizer.
 *
 * @param gap it may stop once {@code (cost - lower bound) / cost} is at most this
 * @param iterationLimit it stops after so many rounds of column generation; {@link Integer#MAX_VALUE} for no limit
 */
public record Settings(Method method, double timeLimitS, double gap, int threads, int iterationLimit) {}
