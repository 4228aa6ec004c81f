package org.trasse.preprocess.internal.routing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.AreaExtent;

/** Makes one train of the services that one vehicle runs after one another, so that a delay passes on to the next. */
final class Turnarounds {
    private Turnarounds() {}

    /** A link that cannot be kept is named in a warning, if the first service ends inside the area. */
    static List<Journey> join(List<Journey> movements, AreaExtent extent, Findings findings) {
        List<Journey> joined = new ArrayList<>(movements);
        for (int i = 0; i < joined.size(); i++) {
            Journey first = joined.get(i);
            Optional<Journey> second = joined.stream()
                    .filter(other ->
                            continuesAs(first, other) && obstacle(first, other).isEmpty() && !other.equals(first))
                    .findFirst();
            if (second.isPresent()) {
                joined.set(i, first.followedBy(second.get()));
                int gone = joined.indexOf(second.get());
                joined.remove(gone);
                i -= gone < i ? 2 : 1;
            }
        }
        for (Journey first : joined.stream()
                .filter(journey -> extent.contains(journey.pointOf(journey.lastStop())))
                .toList()) {
            for (Journey other : movements) {
                if (continuesAs(first, other) && !first.services().contains(other.service())) {
                    findings.warn(
                            first.name(),
                            first.name() + " is booked to go on as "
                                    + other.service().name() + ", but "
                                    + obstacle(first, other).orElse("another train goes on as that too")
                                    + ". They run as separate trains, and no delay passes on");
                }
            }
        }
        warnOfLoosePortions(movements, extent, findings);
        return joined;
    }

    /** Such as the second of two trips into which a third splits. */
    private static void warnOfLoosePortions(List<Journey> movements, AreaExtent extent, Findings findings) {
        for (Journey portion : movements) {
            for (Journey other : movements) {
                String start = portion.links().get(0).from();
                if (portion.leader() == null
                        && other.leader() == null
                        && portion.service().portions().contains(other.service().id())
                        && extent.contains(start)
                        && start.equals(other.pointOf(other.lastStop()))) {
                    findings.warn(
                            portion.name(),
                            portion.name() + " is formed from a part of " + other.name()
                                    + ". They run as separate trains, and no delay passes on");
                }
            }
        }
    }

    /** Whether a service that ends with the first journey is booked to go on as one that begins with the second. */
    private static boolean continuesAs(Journey first, Journey second) {
        return first.lastStop().role() != Stop.Role.COUPLING
                && second.stops().get(0).role() != Stop.Role.COUPLING
                && first.trips().stream()
                        .filter(trip -> trip.to() == first.links().size()
                                && trip.service().continuesAs() != null)
                        .anyMatch(ending -> second.trips().stream()
                                .anyMatch(next -> next.from() == 0
                                        && next.service()
                                                .id()
                                                .equals(ending.service().continuesAs())));
    }

    private static Optional<String> obstacle(Journey first, Journey second) {
        Instant arrival = first.lastStop().arrival();
        Instant departure = second.stops().get(0).departure();
        if (!first.pointOf(first.lastStop()).equals(second.links().get(0).from())) {
            return Optional.of("that begins at another point");
        }
        boolean published = arrival != null && departure != null;
        if (second.begins().isBefore(published ? first.ends() : first.begins())) {
            return Optional.of("that leaves before it arrives");
        }
        return first.leader() != null && second.leader() != null
                ? Optional.of("both are portions of other trains")
                : Optional.empty();
    }
}
