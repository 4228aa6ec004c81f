package org.trasse.dispatch.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Precedence;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.PortionTie;

/** Keeps portions together in a simulation. They take one track, and each waits for the other without any order. */
final class Ties {
    private final ScenarioFormulation formulation;
    private final List<PortionTie> all;
    private final int[] vehicles;

    /** One end of a precedence: so long after the start of a run. */
    private record End(int node, int offsetS, boolean waits) {}

    Ties(ScenarioFormulation formulation) {
        this.formulation = formulation;
        all = formulation.ties().all();
        vehicles = all.stream()
                .flatMapToInt(tie -> IntStream.of(tie.leader(), tie.portion()))
                .map(formulation::vehicleOf)
                .distinct()
                .toArray();
    }

    /** An order to take another platform holds for the other portion too, unless that has one of its own. */
    List<Order> forBothPortions(List<Order> orders) {
        List<Order> both = new ArrayList<>(orders);
        for (Order order : orders) {
            if (order instanceof Order.OtherPlatform platform) {
                for (PortionTie tie : all) {
                    if (isAt(tie, order)) {
                        int other = tie.partnerOf(order.train());
                        both.add(new Order.OtherPlatform(other, order.point(), tie.stopOf(other), platform.track()));
                    }
                }
            }
        }
        return both;
    }

    /** Adds the precedences between portions. If two have not come to one track, it returns a run of one of them. */
    OptionalInt link(PrecedenceGraph graph) {
        Map<Integer, List<End>> byBlock = new TreeMap<>();
        for (int vehicle : vehicles) {
            addEnds(graph.movements(), vehicle, byBlock);
        }
        for (List<End> ends : byBlock.values()) {
            for (End first : ends) {
                for (End second : ends) {
                    if (second.waits()
                            && graph.movements().vehicleOfNode(first.node())
                                    != graph.movements().vehicleOfNode(second.node())) {
                        if (first.waits()) {
                            return OptionalInt.of(first.node());
                        }
                        graph.link(first.node(), second.node(), first.offsetS() - second.offsetS());
                    }
                }
            }
        }
        return OptionalInt.empty();
    }

    /** An order that may have kept the vehicle of a run and its other portion from meeting on one track. */
    Optional<Order> blame(int vehicle, List<Order> orders) {
        List<PortionTie> own = all.stream()
                .filter(tie -> formulation.vehicleOf(tie.leader()) == vehicle
                        || formulation.vehicleOf(tie.portion()) == vehicle)
                .toList();
        return orders.stream()
                .filter(order ->
                        order instanceof Order.OfWay && own.stream().anyMatch(tie -> tie.involves(order.train())))
                .min(Comparator.comparing(order -> own.stream().noneMatch(tie -> isAt(tie, order))));
    }

    private static boolean isAt(PortionTie tie, Order order) {
        return order instanceof Order.OtherPlatform platform
                && tie.involves(order.train())
                && tie.stopOf(order.train()) == platform.stop();
    }

    private void addEnds(Movements movements, int vehicle, Map<Integer, List<End>> byBlock) {
        Way way = movements.way(vehicle);
        for (int step = 0; step < way.steps(); step++) {
            Profile profile = way.vehicle().profile(way.leg(step));
            int node = movements.node(vehicle, way.runOf(step));
            for (BlockUse use : profile.uses()) {
                if (way.vehicle().isTie(use.block())) {
                    boolean waits = Precedence.reachesOn(use);
                    End end = use.held() && profile.halt() && step + 1 < way.steps()
                            ? new End(node + 1, use.to() - profile.duration(), false)
                            : new End(
                                    node,
                                    movements.stretched(node, way.beginS(step) + (waits ? use.from() : use.to())),
                                    waits);
                    byBlock.computeIfAbsent(use.block(), block -> new ArrayList<>())
                            .add(end);
                }
            }
        }
    }
}
