package org.trasse.model.situation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.ServiceMeasure;

/**
 * How a run may change the service, and how it does. Its services are <em>open</em> while the optimizer has yet to choose,
 * and <em>settled</em> once its constraints say from where to where each train runs, and with which vehicle.
 *
 * @param terms for each train of the run; a second part has those of its train. Empty if nothing is allowed
 * @param changes while they are open, those of the cycle before
 * @param unsettled once they are settled, the constraints as they were before
 */
public record Services(
        Set<ServiceMeasure> allowed,
        int turnS,
        List<ServiceTerms> terms,
        List<ServiceChange> changes,
        @Nullable Constraints unsettled) {
    public static final Services AS_BOOKED = new Services(Set.of(), Allowance.USUAL_TURN_S, List.of(), List.of(), null);

    public Services {
        allowed = Set.copyOf(allowed);
        terms = List.copyOf(terms);
        changes = List.copyOf(changes);
    }

    public boolean isOpen() {
        return !allowed.isEmpty() && unsettled == null;
    }

    public boolean allows(ServiceMeasure measure) {
        return allowed.contains(measure);
    }

    /** The change by which a train ends early, or does not run. */
    public Optional<ServiceChange.End> endOf(int train) {
        return changesOf(ServiceChange.End.class)
                .filter(end -> end.train() == train)
                .findFirst();
    }

    /** The short turn that brings a train its vehicle. */
    public Optional<ServiceChange.ShortTurn> turnOnto(int train) {
        return changesOf(ServiceChange.ShortTurn.class)
                .filter(turn -> turn.onto() == train)
                .findFirst();
    }

    public List<ServiceChange.SkippedStops> skipsOf(int train) {
        return changesOf(ServiceChange.SkippedStops.class)
                .filter(skip -> skip.train() == train)
                .toList();
    }

    public <T extends ServiceChange> Stream<T> changesOf(Class<T> kind) {
        return changes.stream().filter(kind::isInstance).map(kind::cast);
    }
}
