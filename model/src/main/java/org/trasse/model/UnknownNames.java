package org.trasse.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The user has named stations, trains or types that the stored data lacks. Whoever knows the file in which they were
 * named can add that to the message.
 */
public final class UnknownNames extends InputException {
    private static final long serialVersionUID = 1;

    private final transient Map<String, String> complaints;

    /** @param complaints for each name, what is wrong with it and what to do */
    public UnknownNames(Map<String, String> complaints) {
        super(String.join("\n", complaints.values()));
        this.complaints = new LinkedHashMap<>(complaints);
    }

    public static void throwIfAny(Map<String, String> complaints) {
        if (!complaints.isEmpty()) {
            throw new UnknownNames(complaints);
        }
    }

    /** What is wrong with one name, if anything is. */
    public Optional<String> about(String name) {
        return Optional.ofNullable(complaints.get(name));
    }

    /** One line for each name, after whatever says where it stands. */
    public String describe(UnaryOperator<String> place) {
        return complaints.entrySet().stream()
                .map(each -> place.apply(each.getKey()) + each.getValue())
                .collect(Collectors.joining("\n"));
    }
}
