package org.trasse.optimizer;

/** Is told of better plans and bounds while the optimizer runs. It is called from the optimizer's threads. */
public interface SearchListener {
    SearchListener NONE = (elapsedS, cost, lowerBound) -> {};

    void improved(double elapsedS, long cost, long lowerBound);
}
