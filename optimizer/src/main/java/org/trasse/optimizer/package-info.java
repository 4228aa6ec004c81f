/**
 * Goes from a {@code Problem} to a {@code Plan} and a lower bound, and knows nothing of railways beyond legs and
 * blocks. {@link org.trasse.optimizer.Optimizer} is the way in. {@link org.trasse.optimizer.PreferenceFit} offers the
 * heuristics alone. The packages under {@code internal} are not for other modules.
 */
package org.trasse.optimizer;
