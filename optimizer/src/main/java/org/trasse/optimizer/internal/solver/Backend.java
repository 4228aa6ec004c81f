package org.trasse.optimizer.internal.solver;

/** A solver for linear and integer programs. Its programs are independent, and each uses one thread. */
public interface Backend {
    /** Returns once the solver is loaded, and fails with advice if it cannot be. */
    void awaitReady();

    Program linearProgram();

    Program integerProgram(Structure structure);

    /** What an integer program is like, so that a solver can be set up for it. */
    enum Structure {
        /** Binaries in cliques, with a strong linear relaxation. */
        PACKING,
        /** Times and either-or rows, whose linear relaxation says almost nothing. */
        SCHEDULING
    }
}
