package org.trasse.model.area;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.trasse.model.Fingerprint;
import org.trasse.model.variant.Change;

/**
 * A dispatching area, as a planner defines it. Points are given by code or by name.
 *
 * @param from start of the time window, on the timetable's clocks
 * @param to end of the time window, exclusive
 * @param trainTypes for a train category, the ids of the types that may run it, the preferred one first
 * @param stopAliases for a stop name that the infrastructure lacks, the point it means
 * @param changes for a variant, what is done to its sources, in this order
 */
public record Area(
        String name,
        String centre,
        List<String> boundary,
        LocalDateTime from,
        LocalDateTime to,
        Map<String, List<String>> trainTypes,
        Map<String, String> stopAliases,
        Parameters parameters,
        List<Change> changes) {
    public Area {
        boundary = List.copyOf(boundary);
        trainTypes = Map.copyOf(trainTypes);
        stopAliases = Map.copyOf(stopAliases);
        changes = List.copyOf(changes);
    }

    /** An area that is no variant. */
    public Area(
            String name,
            String centre,
            List<String> boundary,
            LocalDateTime from,
            LocalDateTime to,
            Map<String, List<String>> trainTypes,
            Map<String, String> stopAliases,
            Parameters parameters) {
        this(name, centre, boundary, from, to, trainTypes, stopAliases, parameters, List.of());
    }

    /** The same under another name, for another time. */
    public Area during(String otherName, LocalDateTime start, LocalDateTime end) {
        return new Area(otherName, centre, boundary, start, end, trainTypes, stopAliases, parameters, changes);
    }

    /** The same under another name, with further changes. */
    public Area varied(String variantName, List<Change> further) {
        List<Change> all = Stream.concat(changes.stream(), further.stream()).toList();
        return new Area(variantName, centre, boundary, from, to, trainTypes, stopAliases, parameters, all);
    }

    /** The ids of the train types that its changes name. */
    public List<String> typesOfChanges() {
        return changes.stream()
                .flatMap(change -> change instanceof Change.AddedTrain added
                        ? Stream.ofNullable(added.service().trainType())
                        : change instanceof Change.OtherType other
                                ? Stream.of(other.trainType())
                                : Stream.<String>empty())
                .toList();
    }

    /** Adds everything that defines the area, in an order that does not depend on how its file was written. */
    public void addTo(Fingerprint fingerprint) {
        String sortedBoundary = new TreeSet<>(boundary).toString();
        fingerprint.add(name).add(centre).add(sortedBoundary).add(from + "/" + to);
        fingerprint.add(new TreeMap<>(trainTypes).toString()).add(new TreeMap<>(stopAliases).toString());
        parameters.addTo(fingerprint);
        changes.forEach(change -> fingerprint.add(change.toString()));
    }
}
