package org.trasse.importer.internal;

import java.util.ArrayList;
import java.util.List;
import org.trasse.model.InputException;

/** Collects the errors of an input, so that the user sees them together. */
public final class Errors {
    private static final int MOST_SHOWN = 20;

    private final List<String> shown = new ArrayList<>();
    private int count;

    /** Runs a step, and notes the error if it meets bad input. */
    public void check(Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            if (count++ < MOST_SHOWN) {
                shown.add(String.valueOf(e.getMessage()));
            }
        }
    }

    public void throwIfAny() {
        if (count > 0) {
            throw new InputException(String.join("\n", shown)
                    + (count > MOST_SHOWN ? "\n... and " + (count - MOST_SHOWN) + " more." : ""));
        }
    }
}
