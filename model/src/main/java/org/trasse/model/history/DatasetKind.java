package org.trasse.model.history;

import java.util.Locale;

/** What a dataset holds. */
public enum DatasetKind {
    INFRASTRUCTURE,
    TIMETABLE,
    ROLLING_STOCK;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
