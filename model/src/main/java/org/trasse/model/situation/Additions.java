package org.trasse.model.situation;

import java.util.List;
import org.trasse.model.timetable.Service;

/**
 * What a situation needs additional profiles for.
 *
 * @param extraTrains their stops are given by the codes of points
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
    public Additions {
        works = List.copyOf(works);
        extraTrains = List.copyOf(extraTrains);
        closedStations = List.copyOf(closedStations);
        lateTrains = List.copyOf(lateTrains);
    }

    public Additions(List<LineWork> works, List<Service> extraTrains) {
        this(works, extraTrains, false, false, List.of(), List.of());
    }

    public boolean isEmpty() {
        return works.isEmpty() && extraTrains.isEmpty() && closedStations.isEmpty() && lateTrains.isEmpty();
    }
}
