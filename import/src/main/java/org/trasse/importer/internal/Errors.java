package org.trasse.importer.internal;

import java.util.ArrayList;
import java.util.List;
import org.trasse.model.InputException;

/** Collects the errors of an input, so that the user sees them together. */
public final class Errors {
    private static final int MOST_SHOWN = 20;

    private final List<String> shown = new ArrayList<>();

    /** Runs a step, and notes the error if it meets bad input. A file that is wrong throughout is not read to its end. */
    public void check(Runnable step) {
        if (shown.size() > MOST_SHOWN) {
            return;
        }
        try {
            step.run();
        } catch (InputException e) {
            shown.add(shown.size() < MOST_SHOWN ? String.valueOf(e.getMessage()) : "... and more.");
        }
    }

    public void throwIfAny() {
        if (!shown.isEmpty()) {
            throw new InputException(String.join("\n", shown));
        }
    }
}
