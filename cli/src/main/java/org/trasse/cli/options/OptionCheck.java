package org.trasse.cli.options;

import org.trasse.model.InputException;

/** Checks the values of options. */
public final class OptionCheck {
    private OptionCheck() {}

    public static void require(boolean holds, String option, Object value, String wanted) {
        if (!holds) {
            throw new InputException(option + " is " + value + ", but must be " + wanted + ".");
        }
    }
}
