package org.trasse.preprocess.internal.itinerary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trasse.model.InputException;

/** What preprocessing has to tell the planner. The same finding for many trains is told once. */
public final class Findings {
    private final Map<String, Set<String>> trainsByFinding = new LinkedHashMap<>();
    private final Map<String, String> unmatched = new TreeMap<>();
    private final Set<String> beyondArea = new TreeSet<>();
    private final Set<String> leftOut = new LinkedHashSet<>();

    public void warn(String train, String finding) {
        trainsByFinding.computeIfAbsent(finding, key -> new LinkedHashSet<>()).add(train);
    }

    /** Notes an unknown stop in or near the area. The suggestion of what it may be is asked for only once. */
    public void unmatched(String train, String stop, Supplier<String> suggestion) {
        String skipped = "Stop '" + stop + "' is not in the infrastructure and is skipped.";
        String remedy = " Under stopAliases you can name its point";
        warn(train, unmatched.computeIfAbsent(stop, name -> skipped + suggestion.get() + remedy));
    }

    /** Notes an unknown stop far from the area. Most of these are abroad, so one warning lists them all. */
    public void unmatchedBeyondArea(String stop) {
        beyondArea.add(stop);
    }

    /** Does a step for one train. If that proves the train unusable, notes why and returns nothing. */
    public <T> Optional<T> attempt(String train, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (UnusableTrain | InputException e) {
            leftOut.add(train + " is left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    public List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    /** The names of the stops that no point was found for. */
    public List<String> unmatchedStops() {
        return Stream.concat(unmatched.keySet().stream(), beyondArea.stream())
                .distinct()
                .sorted()
                .toList();
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        trainsByFinding.forEach((finding, trains) -> {
            String others = trains.size() > 1 ? " and " + (trains.size() - 1) + " more" : "";
            warnings.add(finding + " (" + trains.iterator().next() + others + ")");
        });
        if (!beyondArea.isEmpty()) {
            warnings.add("Stops beyond the area that are not in the infrastructure, and are skipped: "
                    + String.join(", ", beyondArea));
        }
        return warnings;
    }
}
