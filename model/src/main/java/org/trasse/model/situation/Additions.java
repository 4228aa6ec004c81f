package org.trasse.model.situation;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.trasse.model.UnknownNames;
import org.trasse.model.timetable.Service;

/**
 * What a situation needs additional profiles for.
 *
 * @param extraTrains their stops are given by the codes of points, unless they come from beyond the area or go on beyond it
 * @param skipStops whether disrupted trains get legs that leave out stops
 * @param secondParts whether the trains that run into a closure get second parts
 * @param closedStations the codes of the points that have tracks closed, if either of the two is asked for
 * @param lateTrains the names of the trains that are reported, if stops may be left out
 */
public record Additions(
        List<LineWork> works,
        List<Service> extraTrains,
        boolean skipStops,
        boolean secondParts,
        List<String> closedStations,
        List<String> lateTrains) {
    /** That many may come from a situation's own list, and as many again from its feeds. */
    public static final int MOST_EXTRA_TRAINS = 200;

    public Additions {
        works = List.copyOf(works);
        extraTrains = List.copyOf(extraTrains);
        closedStations = List.copyOf(closedStations);
        lateTrains = List.copyOf(lateTrains);
    }

    public Additions(List<LineWork> works, List<Service> extraTrains) {
        this(works, extraTrains, false, false, List.of(), List.of());
    }

    /**
     * Makes the profiles, if need be without those extra trains that may be left out and cannot run.
     *
     * @param optional the extra trains that a feed has added
     * @param leftOut is told of each that is left out, in a sentence
     */
    public <T> T madeBy(Function<Additions, T> maker, Collection<Service> optional, Consumer<String> leftOut) {
        try {
            return maker.apply(this);
        } catch (UnknownNames e) {
            List<Service> unusable = extraTrains.stream()
                    .filter(train ->
                            optional.contains(train) && e.about(train.name()).isPresent())
                    .toList();
            if (unusable.isEmpty()) {
                throw e;
            }
            unusable.forEach(train -> leftOut.accept("The added trip " + train.name() + " is left out. "
                    + e.about(train.name()).orElseThrow()));
            List<Service> others = extraTrains.stream()
                    .filter(train -> !unusable.contains(train))
                    .toList();
            return new Additions(works, others, skipStops, secondParts, closedStations, lateTrains)
                    .madeBy(maker, optional, leftOut);
        }
    }

    public boolean isEmpty() {
        return works.isEmpty() && extraTrains.isEmpty() && closedStations.isEmpty() && lateTrains.isEmpty();
    }
}
