package org.trasse.model.area;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.trasse.model.Fingerprint;

/**
 * A dispatching area, as a planner defines it. Points are given by code or by name.
 *
 * @param from start of the time window, on the timetable's clocks
 * @param to end of the time window, exclusive
 * @param trainTypes for a train category, the ids of the types that may run it, the preferred one first
 * @param stopAliases for a stop name that the infrastructure lacks, the point it means
 */
public record Area(
        String name,
        String centre,
        List<String> boundary,
        LocalDateTime from,
        LocalDateTime to,
        Map<String, List<String>> trainTypes,
        Map<String, String> stopAliases,
        Parameters parameters) {
    public Area {
        boundary = List.copyOf(boundary);
        trainTypes = Map.copyOf(trainTypes);
        stopAliases = Map.copyOf(stopAliases);
    }

    /** Adds everything that defines the area, in an order that does not depend on how its file was written. */
    public void addTo(Fingerprint fingerprint) {
        String sortedBoundary = new TreeSet<>(boundary).toString();
        fingerprint.add(name).add(centre).add(sortedBoundary).add(from + "/" + to);
        fingerprint.add(new TreeMap<>(trainTypes).toString()).add(new TreeMap<>(stopAliases).toString());
        parameters.addTo(fingerprint);
    }
}
