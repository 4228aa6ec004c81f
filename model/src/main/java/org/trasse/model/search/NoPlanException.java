package org.trasse.model.search;

import java.util.List;

/** The optimizer has no plan to give. The message says whether none exists or none was found in time. */
public final class NoPlanException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Integer> trains;

    public NoPlanException(String message) {
        this(message, List.of());
    }

    /** For a proof that some trains, given by their positions in the problem, cannot run together. */
    public NoPlanException(String message, List<Integer> trains) {
        super(message);
        this.trains = List.copyOf(trains);
    }

    /** Empty unless such trains are known. */
    public List<Integer> trains() {
        return trains;
    }
}
