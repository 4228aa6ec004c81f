package org.trasse.optimizer.internal.instance;

import java.util.List;

/** Some trains cannot all run, because the {@link Commitments} of the others leave one of them no path. */
public final class CommitmentConflictException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Integer> trains;

    CommitmentConflictException(List<Integer> trains) {
        this.trains = List.copyOf(trains);
    }

    public List<Integer> trains() {
        return trains;
    }
}
