package org.trasse.model.profile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A stop at which a portion joins the train that carries it on, or splits from the train that has carried it. That
 * train is its leader. The portion's own run ends at a join, and begins at a split.
 *
 * @param leader the position of that train in the profile set
 */
public record PortionTie(Kind kind, int leader, int leaderStop, int portion, int portionStop) {
    /** What the two do at the stop. */
    public enum Kind {
        JOIN(120),
        SPLIT(60);

        private final int workS;

        Kind(int workS) {
            this.workS = workS;
        }

        /** How long coupling or uncoupling takes. It begins with the last arrival, and nothing leaves before it ends. */
        public int workS() {
            return workS;
        }
    }

    /** Every join and split among the trains of a set, whether or not dispatching can tie it. */
    public static List<PortionTie> allIn(ProfileSet set) {
        Map<String, List<Carrier>> byTrip = new LinkedHashMap<>();
        for (int train = 0; train < set.trains().size(); train++) {
            AreaTrain own = set.trains().get(train);
            for (TrainTrip trip : own.partOf().isEmpty() ? own.trips() : List.<TrainTrip>of()) {
                byTrip.computeIfAbsent(trip.id(), id -> new ArrayList<>()).add(new Carrier(train, own, trip));
            }
        }
        List<PortionTie> ties = new ArrayList<>();
        for (List<Carrier> carriers : byTrip.values()) {
            for (Carrier before : carriers) {
                carriers.forEach(after -> before.handingOverTo(after).ifPresent(ties::add));
            }
        }
        return ties;
    }

    /**
     * The joins and splits at which the two trains are tied. A leader is tied to only one portion at a stop. An area of
     * an earlier release has no ties, since its runs were dispatched without them.
     */
    public static List<PortionTie> in(ProfileSet set) {
        Set<List<Integer>> taken = new HashSet<>();
        return allIn(set).stream()
                .filter(tie -> tie.isBookedTogether(set) && taken.add(List.of(tie.leader(), tie.leaderStop())))
                .toList();
    }

    /** Whether the portion is booked to arrive with its leader, or to leave with it. Earlier releases booked it alone. */
    public boolean isBookedTogether(ProfileSet set) {
        BookedStop leaders = set.trains().get(leader).stops().get(leaderStop);
        BookedStop own = set.trains().get(portion).stops().get(portionStop);
        return isJoin() ? own.departure() == leaders.departure() : own.arrival() == leaders.arrival();
    }

    public boolean isJoin() {
        return kind == Kind.JOIN;
    }

    public boolean involves(int train) {
        return train == leader || train == portion;
    }

    public int partnerOf(int train) {
        return train == leader ? portion : leader;
    }

    public int stopOf(int train) {
        return train == leader ? leaderStop : portionStop;
    }

    public String point(ProfileSet set) {
        return set.trains().get(leader).stops().get(leaderStop).point();
    }

    /** Such as "the join of RE 1 and RE 2 at Mitte". */
    public String describe(ProfileSet set) {
        return "the " + (isJoin() ? "join" : "split") + " of "
                + set.trains().get(leader).name() + " and "
                + set.trains().get(portion).name() + " at " + set.nameOf(point(set));
    }

    private record Carrier(int number, AreaTrain train, TrainTrip trip) {
        /** Two visits of one trip to the area have no call in common, and neither carries a second trip beside it. */
        Optional<PortionTie> handingOverTo(Carrier next) {
            int stop = trip.lastStop();
            int nextStop = next.trip.firstStop();
            TrainTrip.Position call = trip.at(stop);
            boolean sameCall = number != next.number
                    && call.nextCall() <= call.lastCall()
                    && call.equals(next.trip.at(nextStop))
                    && train.stops()
                            .get(stop)
                            .point()
                            .equals(next.train.stops().get(nextStop).point());
            if (sameCall && nextStop == 0 && isCoupledFrom(stop - 1)) {
                return Optional.of(new PortionTie(Kind.SPLIT, number, stop, next.number, 0));
            }
            return sameCall && stop == train.stops().size() - 1 && next.isCoupledFrom(nextStop)
                    ? Optional.of(new PortionTie(Kind.JOIN, next.number, nextStop, number, stop))
                    : Optional.empty();
        }

        private boolean isCoupledFrom(int stop) {
            return train.trips().stream()
                            .filter(each -> each.firstStop() <= stop && stop < each.lastStop())
                            .count()
                    > 1;
        }
    }
}
