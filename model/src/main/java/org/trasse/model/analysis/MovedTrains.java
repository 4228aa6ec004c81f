package org.trasse.model.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trasse.model.run.Scenario;

/** Compares the reference timetables of two versions of an area. */
public final class MovedTrains {
    private MovedTrains() {}

    /** The trains of the later one that are new, or have another time or track at any stop. */
    public static List<String> between(Scenario before, Scenario after) {
        Map<String, List<List<Object>>> old = new HashMap<>();
        IntStream.range(0, before.set().trains().size())
                .forEach(train -> old.put(before.trainName(train), calls(before, train)));
        return IntStream.range(0, after.set().trains().size())
                .filter(train -> !calls(after, train).equals(old.get(after.trainName(train))))
                .mapToObj(after::trainName)
                .toList();
    }

    private static List<List<Object>> calls(Scenario scenario, int train) {
        return scenario.sections(scenario.reference(), train).stream()
                .map(run -> List.<Object>of(run.fromTrack(), run.departure(), run.toTrack(), run.arrival()))
                .toList();
    }
}
