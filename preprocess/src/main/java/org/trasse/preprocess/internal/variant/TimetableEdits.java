package org.trasse.preprocess.internal.variant;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.model.variant.Change;

/** Carries out a variant's changes to the timetable. */
public final class TimetableEdits {
    private TimetableEdits() {}

    /** Nothing if the change is one to the track. */
    public static Optional<Timetable> apply(Change change, Timetable timetable) {
        List<Service> all = timetable.services();
        Stream<Service> changed;
        if (change instanceof Change.OtherType other) {
            Set<String> ids = ids(other.trips(), all);
            changed = all.stream()
                    .map(service -> ids.contains(service.id()) ? service.runBy(other.trainType()) : service);
        } else if (change instanceof Change.ShiftedTrain shifted) {
            Set<String> ids = ids(shifted.trips(), all);
            changed = all.stream()
                    .map(service -> uncoupled(service, ids))
                    .map(service -> ids.contains(service.id())
                            ? service.withCalls(service.calls().stream()
                                    .map(call -> call.laterBy(shifted.byS()))
                                    .toList())
                            : service);
        } else if (change instanceof Change.DroppedTrain dropped) {
            Set<String> ids = ids(dropped.trips(), all);
            changed = all.stream()
                    .filter(service -> !ids.contains(service.id()))
                    .map(service -> uncoupled(service, ids))
                    .map(service ->
                            ids.contains(service.continuesAs()) ? service.linked(service.portions(), null) : service);
        } else if (change instanceof Change.AddedTrain added) {
            changed = Stream.concat(all.stream(), Stream.of(added.service()));
        } else {
            return Optional.empty();
        }
        return Optional.of(new Timetable(timetable.zone(), changed.toList()));
    }

    private static Set<String> ids(Change.Trips trips, List<Service> all) {
        Set<String> ids = new HashSet<>(trips.ids());
        if (all.stream().noneMatch(service -> ids.contains(service.id()))) {
            throw new InputException("an earlier change has dropped " + trips.name() + ". Leave one of the two out.");
        }
        return ids;
    }

    /** A trip stays coupled only to those that share its fate. */
    private static Service uncoupled(Service service, Set<String> ids) {
        boolean hit = ids.contains(service.id());
        return service.linked(
                service.portions().stream()
                        .filter(portion -> ids.contains(portion) == hit)
                        .toList(),
                service.continuesAs());
    }
}
