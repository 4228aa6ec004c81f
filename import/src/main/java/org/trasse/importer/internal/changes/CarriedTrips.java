package org.trasse.importer.internal.changes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;

/** Says which trains carry a published trip, and where. */
final class CarriedTrips {
    private static final int SAME_RUN_S = 6 * 3600;

    private final List<List<TrainTrip>> byTrain = new ArrayList<>();
    private final Map<String, Set<Integer>> trainsByTrip = new HashMap<>();

    CarriedTrips(ProfileSet set, Timetable timetable) {
        Map<String, List<Service>> byName = timetable.services().stream().collect(Collectors.groupingBy(Service::name));
        for (AreaTrain train : set.trains()) {
            List<TrainTrip> trips = !train.trips().isEmpty()
                    ? train.trips()
                    : train.services().stream()
                            .flatMap(name -> byName.getOrDefault(name, List.of()).stream()
                                    .flatMap(service -> inferred(set, train, service).stream())
                                    .min(Map.Entry.comparingByKey())
                                    .stream()
                                    .map(Map.Entry::getValue))
                            .toList();
            trips.forEach(trip -> trainsByTrip
                    .computeIfAbsent(trip.id(), id -> new TreeSet<>())
                    .add(byTrain.size()));
            byTrain.add(trips);
        }
    }

    List<TrainTrip> of(int train) {
        return byTrain.get(train);
    }

    Set<Integer> trainsOf(String trip) {
        return trainsByTrip.getOrDefault(trip, Set.of());
    }

    /**
     * Earlier releases stored no trips. This finds the calls of a service among a train's stops by their names and times, and
     * gives the result with how far their times are apart.
     */
    private static Optional<Map.Entry<Integer, TrainTrip>> inferred(ProfileSet set, AreaTrain train, Service service) {
        NavigableMap<Integer, Integer> callAt = new TreeMap<>();
        int apartS = SAME_RUN_S;
        for (int call = 0; call < service.calls().size(); call++) {
            Service.Call own = service.calls().get(call);
            String point = set.findPoint(own.stop().name()).orElse("");
            ToIntFunction<Integer> offS = stop -> own.times()
                    .mapToInt(set.clock()::seconds)
                    .map(timeS -> Math.min(
                            Math.abs(timeS - train.stops().get(stop).arrival()),
                            Math.abs(timeS - train.stops().get(stop).departure())))
                    .min()
                    .orElse(SAME_RUN_S);
            Optional<Integer> stop = IntStream.range(
                            callAt.isEmpty() ? 0 : callAt.lastKey() + 1,
                            train.stops().size())
                    .boxed()
                    .filter(each -> train.stops().get(each).point().equals(point) || offS.applyAsInt(each) == 0)
                    .min(Comparator.comparingInt(offS));
            if (stop.isPresent()) {
                callAt.put(stop.get(), call);
                apartS = Math.min(apartS, offS.applyAsInt(stop.get()));
            }
        }
        if (apartS == SAME_RUN_S) {
            return Optional.empty();
        }
        int first = callAt.firstEntry().getValue() == 0 ? callAt.firstKey() : 0;
        int last = callAt.lastEntry().getValue() == service.calls().size() - 1
                ? callAt.lastKey()
                : train.stops().size() - 1;
        List<TrainTrip.Position> positions = IntStream.rangeClosed(first, last)
                .mapToObj(stop -> new TrainTrip.Position(
                        stop > callAt.lastKey()
                                ? callAt.lastEntry().getValue() + 1
                                : callAt.ceilingEntry(stop).getValue(),
                        stop < callAt.firstKey()
                                ? callAt.firstEntry().getValue() - 1
                                : callAt.floorEntry(stop).getValue()))
                .toList();
        return Optional.of(Map.entry(apartS, new TrainTrip(service.id(), service.name(), first, positions)));
    }
}
