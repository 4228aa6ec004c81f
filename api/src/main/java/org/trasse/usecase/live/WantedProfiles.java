package org.trasse.usecase.live;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.situation.Additions;
import org.trasse.model.timetable.Service;

/**
 * What the reports call for beside the profiles of the timetable.
 *
 * @param added the trips that feeds have added, each with the latest time at which it is expected
 * @param skipping the names of the trains that run through stops, in order
 */
record WantedProfiles(Map<Service, Instant> added, List<String> skipping) {
    /** Without the trains that are over before a window begins, and the added trips that its timetable has after all. */
    Additions in(Window window) {
        Instant from = window.clock().instant(window.base().firstS());
        Set<String> published = window.timetable().timetable().services().stream()
                .map(Service::id)
                .collect(Collectors.toSet());
        List<Service> extra = added.entrySet().stream()
                .filter(trip -> trip.getValue().isAfter(from)
                        && !published.contains(trip.getKey().id()))
                .map(Map.Entry::getKey)
                .limit(Additions.MOST_EXTRA_TRAINS)
                .toList();
        Set<String> names = Stream.concat(
                        window.base().set().trains().stream().map(AreaTrain::name),
                        extra.stream().map(Service::name))
                .collect(Collectors.toSet());
        List<String> own = skipping.stream().filter(names::contains).toList();
        return new Additions(List.of(), extra, !own.isEmpty(), false, List.of(), own);
    }
}
