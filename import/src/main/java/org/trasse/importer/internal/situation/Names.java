package org.trasse.importer.internal.situation;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Dates;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.InputException;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrainNames;
import org.trasse.model.profile.TrainTrip;

/** Reads the names of trains, points and stops. */
public final class Names {
    private static final Pattern WITH_TIME = Pattern.compile("(?<place>.+) at (?<time>\\d{1,2}:\\d\\d)");

    private final ProfileSet set;
    private final TrainNames trains;

    public Names(ProfileSet set) {
        this.set = set;
        trains = new TrainNames(set);
    }

    ProfileSet set() {
        return set;
    }

    TrainNames trains() {
        return trains;
    }

    int train(Value value) {
        return trains.find(value.text()).orElseThrow(() -> value.error(trains.whyNot(value.text())));
    }

    /** The trains that an entry means, by its key {@code train} or {@code category}. */
    List<Integer> trainOrCategory(Value entry) {
        Value category = entry.get("category");
        if (category.isPresent() == entry.get("train").isPresent()) {
            throw entry.error("give either a 'train' or a 'category'.");
        }
        if (!category.isPresent()) {
            return List.of(train(entry.get("train")));
        }
        List<Integer> found = IntStream.range(0, set.trains().size())
                .filter(train -> set.trains()
                        .get(train)
                        .category()
                        .equalsIgnoreCase(category.text().strip()))
                .boxed()
                .toList();
        if (found.isEmpty()) {
            throw category.expected("one of "
                    + set.trains().stream()
                            .map(AreaTrain::category)
                            .distinct()
                            .sorted()
                            .collect(Collectors.joining(", ")));
        }
        return found;
    }

    /** The whole names of the trains that the entries of a list are about, as far as they are known. */
    public List<String> trainsIn(Value list) {
        return list.elements().stream()
                .flatMap(
                        entry -> trains.find(entry.get("train").text()).stream().boxed())
                .sorted()
                .distinct()
                .map(train -> set.trains().get(train).name())
                .toList();
    }

    String point(Value value) {
        return set.findPoint(value.text()).orElseThrow(() -> value.error(set.whyNoPoint(value.text())));
    }

    /** The one stop at a point at which a named train arrives, or from which it departs. */
    int stop(Value train, Value place, boolean arrival) {
        List<Integer> stops = stops(train, place, arrival);
        if (stops.size() > 1) {
            throw ambiguous(train, place, arrival);
        }
        return stops.get(0);
    }

    /**
     * All such stops, of which there is at least one. The name of one trip of a train means only that trip's stops, and a
     * place such as "Mitte at 07:35" only the stop that is booked in that minute.
     */
    List<Integer> stops(Value train, Value place, boolean arrival) {
        AreaTrain own = set.trains().get(train(train));
        Optional<TrainTrip> trip = trains.tripOf(train.text(), train(train));
        int first = trip.map(TrainTrip::firstStop).orElse(0);
        int last = trip.map(TrainTrip::lastStop).orElse(own.stops().size() - 1);
        Matcher timed = WITH_TIME.matcher(place.text());
        String name = timed.matches() ? timed.group("place") : place.text();
        String point = set.findPoint(name).orElseThrow(() -> place.error(set.whyNoPoint(name)));
        List<Integer> stops = IntStream.rangeClosed(arrival ? first + 1 : first, arrival ? last : last - 1)
                .filter(stop -> own.stops().get(stop).calls()
                        && own.stops().get(stop).point().equals(point))
                .filter(stop -> !timed.matches()
                        || Stream.of(true, false)
                                .anyMatch(event ->
                                        Dates.seconds(minute(own.stops().get(stop), event))
                                                == Dates.seconds(timed.group("time"))))
                .boxed()
                .toList();
        if (stops.isEmpty()) {
            throw place.error(trip.map(TrainTrip::name).orElse(own.name()) + " has no booked "
                    + (arrival ? "arrival at " : "departure from ") + set.nameOf(point)
                    + (timed.matches() ? " at " + timed.group("time") : "") + " in the area. Its stops are: "
                    + own.stops().subList(first, last + 1).stream()
                            .filter(BookedStop::calls)
                            .map(stop -> set.nameOf(stop.point()))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        return stops;
    }

    private InputException ambiguous(Value train, Value place, boolean arrival) {
        AreaTrain own = set.trains().get(train(train));
        return place.error(own.name() + " calls there more than once. Say which call you mean: "
                + stops(train, place, arrival).stream()
                        .map(own.stops()::get)
                        .map(stop -> "'" + set.nameOf(stop.point()) + " at " + minute(stop, arrival) + "'")
                        .collect(Collectors.joining(" or "))
                + ".");
    }

    private String minute(BookedStop stop, boolean arrival) {
        return set.clock().time(arrival ? stop.arrival() : stop.departure()).substring(0, "07:35".length());
    }
}
