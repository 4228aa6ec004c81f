package org.trasse.dispatch.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Contradiction;

/** Finds the dispatcher's decisions that trains have been seen to go against. A train that has not been seen is taken to obey. */
final class IgnoredOrders {
    private final Scenario all;
    private final TrafficState traffic;
    private final Tracker tracker;

    IgnoredOrders(TrainMovements movements, Tracker tracker) {
        all = movements.all();
        traffic = movements.traffic();
        this.tracker = tracker;
    }

    /** Takes those decisions out of the book. */
    List<Contradiction> withdraw() {
        List<Contradiction> found = new ArrayList<>();
        for (OrderBook.Decision decision : traffic.orders().decisions()) {
            Order order = decision.order();
            Optional<String> against = order instanceof Order.Sequence sequence
                    ? sequence.behind().stream()
                            .flatMap(behind -> outOfTurn(sequence, behind, decision.accepted()).stream())
                            .findFirst()
                    : order instanceof Order.OtherPlatform platform
                            ? offTrack(platform, decision.accepted())
                            : Optional.empty();
            against.ifPresent(what -> {
                traffic.keep(traffic.orders().without(List.of(decision)));
                found.add(new Contradiction(
                        all.trainName(order.train()),
                        what + " at " + all.set().nameOf(order.point()) + ", although the order was "
                                + (decision.accepted() ? "accepted" : "refused") + ". The decision has lapsed."));
            });
        }
        return found;
    }

    private Optional<String> offTrack(Order.OtherPlatform order, boolean accepted) {
        return Optional.ofNullable(traffic.constraints(order.train()).tracks().get(order.stop()))
                .filter(track -> track.equals(order.track()) != accepted)
                .map(track -> all.trainName(order.train()) + " is reported for track " + track);
    }

    private Optional<String> outOfTurn(Order.Sequence order, Order.Behind behind, boolean accepted) {
        int first = accepted ? behind.other() : order.train();
        int second = accepted ? order.train() : behind.other();
        if (!traffic.runs(first)
                || !(tracker.moved().contains(first) || tracker.moved().contains(second))) {
            return Optional.empty();
        }
        for (Order.Meeting meeting : behind.meetings()) {
            OptionalInt seconds =
                    stepOver(second, accepted ? behind.section() : behind.otherSection(), meeting.block());
            OptionalInt firsts = stepOver(first, accepted ? behind.otherSection() : behind.section(), meeting.block());
            if (seconds.isPresent()
                    && firsts.isPresent()
                    && seconds.getAsInt()
                            < traffic.constraints(second).state().committed().size()
                    && takesS(second, seconds.getAsInt(), meeting.block())
                            < takesS(first, firsts.getAsInt(), meeting.block())) {
                if (tracker.isSeenAt(second, seconds.getAsInt())) {
                    return Optional.of(all.trainName(second) + " has gone before " + all.trainName(first));
                }
                while (seconds.getAsInt()
                        < traffic.constraints(second).state().committed().size()) {
                    tracker.stepBack(second);
                }
            }
        }
        return Optional.empty();
    }

    /** The step by which a train takes a block in a section. */
    private OptionalInt stepOver(int train, int section, int block) {
        TimedPath path = tracker.path(train);
        return IntStream.range(0, path.steps().size())
                .filter(step -> path.option(step).section() == section
                        && path.profile(step).uses().stream().anyMatch(use -> use.block() == block))
                .findFirst();
    }

    private int takesS(int train, int step, int block) {
        TimedPath path = tracker.path(train);
        return path.steps().get(step).departure()
                + path.profile(step).uses().stream()
                        .filter(use -> use.block() == block)
                        .mapToInt(BlockUse::from)
                        .min()
                        .orElseThrow();
    }
}
