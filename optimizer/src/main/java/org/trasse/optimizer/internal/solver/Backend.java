package org.trasse.optimizer.internal.solver;

/** A solver for linear and integer programs. Its programs are independent, and each uses one thread. */
public interface Backend {
    /** Returns once the solver is loaded, and fails with advice if it cannot be. */
    void awaitReady();

    Program linearProgram();

    Program integerProgram();
}
