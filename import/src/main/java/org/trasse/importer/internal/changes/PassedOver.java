package org.trasse.importer.internal.changes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trasse.importer.internal.source.Warnings;

/** The entries of one file or answer that are not used, by the reason. */
final class PassedOver {
    private static final int NAMES_SHOWN = 10;

    private final Map<String, List<String>> namesByReason = new LinkedHashMap<>();

    /** Takes a reason that fits several entries, such as "because they are stale". */
    void add(String name, String why) {
        namesByReason.computeIfAbsent(why, key -> new ArrayList<>()).add(name);
    }

    void tell(String source, int entries, Warnings warnings) {
        namesByReason.forEach((why, names) -> warnings.add(
                "change files have such entries",
                () -> source + ": " + names.size() + " of " + Math.max(entries, names.size())
                        + " entries are passed over, " + why + ": "
                        + names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                        + (names.size() > NAMES_SHOWN ? " and others" : "")));
    }
}
