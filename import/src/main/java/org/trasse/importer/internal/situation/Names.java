package org.trasse.importer.internal.situation;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrainNames;

/** Reads the names of trains, points and stops. */
public final class Names {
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

    String point(Value value) {
        return set.findPoint(value.text()).orElseThrow(() -> value.error(set.whyNoPoint(value.text())));
    }

    /** The positions of a train's stops at a point. */
    IntStream stopsAt(int train, String point) {
        List<BookedStop> stops = set.trains().get(train).stops();
        return IntStream.range(0, stops.size())
                .filter(stop ->
                        stops.get(stop).calls() && stops.get(stop).point().equals(point));
    }

    /** The first stop at a point at which a train arrives, or from which it departs. */
    int stop(int train, Value value, boolean arrival) {
        AreaTrain own = set.trains().get(train);
        IntPredicate usable = stop -> stop != (arrival ? 0 : own.stops().size() - 1);
        String point = point(value);
        return stopsAt(train, point)
                .filter(usable)
                .findFirst()
                .orElseThrow(() ->
                        value.error(own.name() + " has no booked " + (arrival ? "arrival at " : "departure from ")
                                + set.nameOf(point) + " in the area. Its stops are: "
                                + own.stops().stream()
                                        .filter(BookedStop::calls)
                                        .map(stop -> set.nameOf(stop.point()))
                                        .collect(Collectors.joining(", "))
                                + "."));
    }
}
