package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;
import org.trasse.model.situation.Constraints;

/**
 * The last train of a problem, which occupies all that is closed. As separate trains, two closures that overlap would conflict
 * with each other. It also bears the cost that no plan can avoid.
 */
final class ClosureTrain {
    private ClosureTrain() {}

    /** Empty if nothing is closed any more, unless the train is needed to bear a cost. */
    static Optional<Train> of(Constraints constraints, List<Profile> profiles, List<Train> others, boolean needed) {
        int nowS = constraints.nowS();
        List<Constraints.Closure> coming = constraints.closures().stream()
                .filter(closure -> closure.toS() > Math.max(nowS, closure.fromS()))
                .toList();
        int beginS = Math.max(
                nowS, coming.stream().mapToInt(Constraints.Closure::fromS).min().orElse(0));
        List<BlockUse> uses = coming.stream()
                .flatMap(closure -> closure.blocks().stream()
                        .map(block -> new BlockUse(
                                block, Math.max(0, closure.fromS() - beginS), closure.toS() - beginS, false)))
                .toList();
        if (uses.isEmpty() && !needed) {
            return Optional.empty();
        }
        profiles.add(new Profile("s" + profiles.size(), 0, false, uses));
        String name = Stream.iterate("the closures", taken -> taken + "'")
                .filter(id -> others.stream().noneMatch(train -> train.id().equals(id)))
                .findFirst()
                .orElseThrow();
        var leg = new Leg("closed", profiles.size() - 1, beginS, beginS, List.of(), Leg.Due.NONE, Leg.Preference.NONE);
        return Optional.of(new Train(name, List.of(leg), List.of(0)));
    }

    /** The problem with a cost added to every plan. */
    static Problem costing(long cost, Problem problem) {
        if (cost == 0) {
            return problem;
        }
        List<Train> trains = new ArrayList<>(problem.trains());
        Train closures = trains.remove(trains.size() - 1);
        Leg free = closures.legs().get(0);
        var due = new Leg.Due(free.earliest() - 1, 0, Math.toIntExact(cost));
        var leg =
                new Leg(free.id(), free.profile(), free.earliest(), free.latest(), List.of(), due, Leg.Preference.NONE);
        trains.add(new Train(closures.id(), List.of(leg), List.of(0)));
        return problem.withTrains(trains);
    }
}
