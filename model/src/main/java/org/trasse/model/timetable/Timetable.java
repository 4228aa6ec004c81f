package org.trasse.model.timetable;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Published services, and the time zone whose clocks they follow. */
public record Timetable(ZoneId zone, List<Service> services) {
    /** Trains of one name that start this far apart are runs of different days. */
    private static final long SAME_RUN_S = Duration.ofHours(12).toSeconds();

    public Timetable {
        services = List.copyOf(services);
    }

    /** This timetable with each train of another in place of the one with the same name that starts nearest, or added. */
    public Timetable overriddenBy(Timetable changes) {
        Map<String, List<Service>> byName = services.stream().collect(Collectors.groupingBy(Service::name));
        Map<String, Service> replacements = new HashMap<>();
        List<Service> added = new ArrayList<>();
        for (Service change : changes.services) {
            ToLongFunction<Service> apartS = other -> Math.abs(startS(other) - startS(change));
            byName.getOrDefault(change.name(), List.of()).stream()
                    .filter(old -> !replacements.containsKey(old.id()) && apartS.applyAsLong(old) < SAME_RUN_S)
                    .min(Comparator.comparingLong(apartS))
                    .ifPresentOrElse(old -> replacements.put(old.id(), change), () -> added.add(change));
        }
        UnaryOperator<String> newId =
                id -> Optional.ofNullable(replacements.get(id)).map(Service::id).orElse(id);
        Stream<Service> kept = services.stream()
                .map(old -> replacements.getOrDefault(
                        old.id(),
                        old.linked(
                                old.portions().stream().map(newId).toList(),
                                Optional.ofNullable(old.continuesAs())
                                        .map(newId)
                                        .orElse(null))));
        return new Timetable(zone, Stream.concat(kept, added.stream()).toList());
    }

    /** How many things of each kind it has, in the order in which an import shows them. */
    public Map<String, Integer> counts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("trains", services.size());
        counts.put(
                "calls",
                services.stream().mapToInt(service -> service.calls().size()).sum());
        return counts;
    }

    private static long startS(Service service) {
        return service.calls().stream()
                .flatMap(Service.Call::times)
                .findFirst()
                .map(Instant::getEpochSecond)
                .orElse(0L);
    }
}
