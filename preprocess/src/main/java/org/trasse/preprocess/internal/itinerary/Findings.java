package org.trasse.preprocess.internal.itinerary;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.timetable.Service;

/** What preprocessing has to tell the planner. The same finding for many trains is told once. */
public final class Findings {
    private static final int FAR_STOPS_SHOWN = 3;

    private final Map<String, Set<String>> doubts = new LinkedHashMap<>();
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();
    private final Map<String, String> unmatched = new TreeMap<>();
    private final Set<String> beyondArea = new TreeSet<>();
    private final List<String> leftOut = new ArrayList<>();
    private final Set<String> servicesLeftOut = new HashSet<>();
    private final Set<List<Object>> callsSkipped = new HashSet<>();

    /** Notes a sign that the model is wrong somewhere, and its results with it. Doubts are shown before all else. */
    public void doubt(String train, String finding) {
        doubts.computeIfAbsent(finding, key -> new LinkedHashSet<>()).add(train);
    }

    public void warn(String train, String finding) {
        warnings.computeIfAbsent(finding, key -> new LinkedHashSet<>()).add(train);
    }

    /** Notes an unknown stop that may be in the area. A sentence on what it may be is asked for only once. */
    public void unmatched(String train, String stop, Supplier<String> suggestion) {
        String skipped = "Stop '" + stop + "' is not in the infrastructure and is skipped.";
        String remedy = " Under stopAliases you can name its point";
        warn(train, unmatched.computeIfAbsent(stop, name -> skipped + suggestion.get() + remedy));
    }

    /** Notes a stop far from the area that is unknown or out of reach. Most are abroad, and none matters. */
    public void unmatchedBeyondArea(String stop) {
        beyondArea.add(stop);
    }

    public void skip(Service service, Service.Call call, String why) {
        callsSkipped.add(List.of(service.id(), call));
        warn(
                service.name(),
                "Stop '" + call.stop().name() + "' " + why + " and is skipped; stopAliases can name its point");
    }

    /** Does a step for one train. If that proves the train unusable, notes why and returns nothing. */
    public <T> Optional<T> attempt(String train, List<Service> services, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (UnusableTrain | InputException e) {
            leaveOut(train, services, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    public void leaveOut(String train, List<Service> services, String reason) {
        services.forEach(service -> servicesLeftOut.add(service.id()));
        String carried =
                services.stream().map(Service::name).distinct().collect(Collectors.joining(", ", " It carries ", "."));
        leftOut.add(train + " is left out: " + reason + (services.size() > 1 ? carried : ""));
    }

    /** Takes over the sentences in which the import of the timetable named the trains that it could not use. */
    public void leftOutByImport(List<String> sentences) {
        leftOut.addAll(sentences);
    }

    public void addAll(Findings other) {
        other.doubts.forEach((finding, trains) -> trains.forEach(train -> doubt(train, finding)));
        other.warnings.forEach((finding, trains) -> trains.forEach(train -> warn(train, finding)));
        unmatched.putAll(other.unmatched);
        beyondArea.addAll(other.beyondArea);
        leftOut.addAll(other.leftOut);
        servicesLeftOut.addAll(other.servicesLeftOut);
        callsSkipped.addAll(other.callsSkipped);
    }

    public boolean isLeftOut(Service service) {
        return servicesLeftOut.contains(service.id());
    }

    public boolean isSkipped(Service service, Service.Call call) {
        return callsSkipped.contains(List.of(service.id(), call));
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

    public List<String> doubts() {
        return sentences(doubts);
    }

    public List<String> warnings() {
        List<String> all = sentences(warnings);
        if (!beyondArea.isEmpty()) {
            String first = beyondArea.stream().limit(FAR_STOPS_SHOWN).collect(Collectors.joining(", "));
            int more = beyondArea.size() - FAR_STOPS_SHOWN;
            all.add("Stops beyond the area that match no point do not matter to it: " + first
                    + (more > 0 ? " and " + more + " more" : ""));
        }
        return all;
    }

    private static List<String> sentences(Map<String, Set<String>> trainsByFinding) {
        List<String> sentences = new ArrayList<>();
        trainsByFinding.forEach((finding, trains) -> {
            String others = trains.size() > 1 ? " and " + (trains.size() - 1) + " more" : "";
            String first = trains.iterator().next();
            sentences.add(
                    others.isEmpty() && finding.startsWith(first + " ")
                            ? finding
                            : finding + " (" + first + others + ")");
        });
        return sentences;
    }
}
