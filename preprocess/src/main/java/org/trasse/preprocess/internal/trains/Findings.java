package org.trasse.preprocess.internal.trains;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.trasse.model.InputException;

/** What preprocessing has to tell the planner. The same finding for many trains is told once. */
public final class Findings {
    private final Map<String, Set<String>> trainsByFinding = new LinkedHashMap<>();
    private final Map<String, String> leftOut = new LinkedHashMap<>();

    public void warn(String train, String finding) {
        trainsByFinding.computeIfAbsent(finding, key -> new LinkedHashSet<>()).add(train);
    }

    /** Does a step for one train. If that proves the train unusable, notes why and returns nothing. */
    public <T> Optional<T> attempt(String train, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (UnusableTrain | InputException e) {
            leftOut.put(train, train + " is left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    public List<String> leftOut() {
        return List.copyOf(leftOut.values());
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        trainsByFinding.forEach((finding, trains) -> {
            String others = trains.size() > 1 ? " and " + (trains.size() - 1) + " more" : "";
            warnings.add(finding + " (" + trains.iterator().next() + others + ")");
        });
        return warnings;
    }
}
