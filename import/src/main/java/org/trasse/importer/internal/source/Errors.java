package org.trasse.importer.internal.source;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.trasse.model.InputException;

/** Collects the errors of an input, so that the user sees them together. */
public final class Errors {
    private static final int MOST_SHOWN = 20;
    private static final String MORE = "... and more.";

    private final Set<String> shown = new LinkedHashSet<>();

    /** Runs a step, and notes the error if it meets bad input. */
    public void check(Runnable step) {
        if (!isFull()) {
            try {
                step.run();
            } catch (InputException e) {
                add(e);
            }
        }
    }

    /** The result of a step. After an error it is the stand-in, so that the reader can go on and find more errors. */
    public <T> T or(T standIn, Supplier<T> step) {
        try {
            return isFull() ? standIn : step.get();
        } catch (InputException e) {
            add(e);
            return standIn;
        }
    }

    public void add(InputException error) {
        String.valueOf(error.getMessage()).lines().forEach(line -> shown.add(shown.size() < MOST_SHOWN ? line : MORE));
    }

    /** A file that is wrong throughout is not read to its end. */
    public boolean isFull() {
        return shown.size() > MOST_SHOWN;
    }

    public void throwIfAny() {
        if (!shown.isEmpty()) {
            throw new InputException(String.join("\n", shown));
        }
    }
}
