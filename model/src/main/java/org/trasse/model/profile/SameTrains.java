package org.trasse.model.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the trains of one profile set in another of the same area, whose window and clock may differ. A vehicle that runs trip
 * after trip is one train, which each window cuts elsewhere, so its stops may be numbered otherwise there.
 */
public final class SameTrains {
    private SameTrains() {}

    /** A train in the other set, and what must be added to the position of a stop to have it there. */
    public record Same(int train, int stopShift) {}

    /** For each train of the first set that the second has too, with the same stops as far as both have it. */
    public static Map<Integer, Same> between(ProfileSet one, ProfileSet other) {
        Map<Object, List<Same>> byTrip = new HashMap<>();
        for (int number = 0; number < other.trains().size(); number++) {
            int train = number;
            beginnings(other.trains().get(train))
                    .forEach((trip, stop) -> byTrip.computeIfAbsent(trip, key -> new ArrayList<>())
                            .add(new Same(train, stop)));
        }
        Map<Integer, Same> found = new TreeMap<>();
        Set<Integer> taken = new HashSet<>();
        for (int number = 0; number < one.trains().size(); number++) {
            AreaTrain train = one.trains().get(number);
            Optional<Same> same = beginnings(train).entrySet().stream()
                    .flatMap(trip -> byTrip.getOrDefault(trip.getKey(), List.of()).stream()
                            .map(there -> new Same(there.train(), there.stopShift() - trip.getValue())))
                    .filter(there -> !taken.contains(there.train())
                            && stopsAgree(train, other.trains().get(there.train()), there.stopShift()))
                    .findFirst();
            if (same.isPresent()) {
                taken.add(same.get().train());
                found.put(number, same.get());
            }
        }
        return found;
    }

    /** What must be added to a time on the first set's clock to have it on the second's. */
    public static int offsetS(ProfileSet one, ProfileSet other) {
        return other.clock().seconds(one.clock().origin());
    }

    /** The stop at which it takes up each trip. Names repeat from day to day, so they serve only where there are no trips. */
    private static Map<Object, Integer> beginnings(AreaTrain train) {
        Map<Object, Integer> stops = new LinkedHashMap<>();
        train.trips().forEach(trip -> stops.put(List.of(trip.id(), trip.at(trip.firstStop())), trip.firstStop()));
        return stops.isEmpty() ? Map.of(train.name(), 0) : stops;
    }

    private static boolean stopsAgree(AreaTrain one, AreaTrain other, int shift) {
        return IntStream.range(
                        Math.max(0, -shift),
                        Math.min(one.stops().size(), other.stops().size() - shift))
                .allMatch(stop -> one.stops()
                        .get(stop)
                        .point()
                        .equals(other.stops().get(stop + shift).point()));
    }
}
