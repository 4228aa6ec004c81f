package org.trasse.model.situation;

import java.util.List;
import org.trasse.model.timetable.Service;

/**
 * The works and extra trains for which a situation needs additional profiles.
 *
 * @param extraTrains their stops are given by the codes of points
 */
public record Additions(List<LineWork> works, List<Service> extraTrains) {
    public Additions {
        works = List.copyOf(works);
        extraTrains = List.copyOf(extraTrains);
    }

    public boolean isEmpty() {
        return works.isEmpty() && extraTrains.isEmpty();
    }
}
