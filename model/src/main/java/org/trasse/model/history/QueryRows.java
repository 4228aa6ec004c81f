package org.trasse.model.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Receives a result as it arrives. */
public interface QueryRows {
    void columns(List<Column> columns);

    /** The values as PostgreSQL prints them. */
    void row(List<@Nullable String> values);

    /** A column of a result. */
    public record Column(String name, Type type) {}

    /** How the values of a column are to be shown. */
    public enum Type {
        NUMBER,
        BOOLEAN,
        TEXT
    }
}
