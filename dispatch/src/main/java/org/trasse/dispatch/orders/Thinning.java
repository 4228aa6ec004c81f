package org.trasse.dispatch.orders;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.simulation.Simulator;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.Price;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/**
 * Leaves out the orders that are not worth giving. It is a local search on the delay plus the prices of all orders, those of sequence
 * included, and it prefers fewer orders on a tie. Without prices it therefore never adds a second of delay.
 */
final class Thinning {
    private final ScenarioFormulation formulation;
    private final Simulator simulator;
    private final OrderBook book;
    private final int nowS;

    /** The same orders are often tried again, and the last round's trials give each order's worth. */
    private final Map<List<Order>, Optional<Trial>> trials = new ConcurrentHashMap<>();

    /**
     * What the moves were about that have not helped. A cycle that follows another tries none of those again, because the dispatcher
     * is waiting and the next cycle tries them all anew.
     */
    private final Set<Object> inVain = ConcurrentHashMap.newKeySet();

    /** @param subject stays the same if the orders are read anew from another plan */
    private record Move(Object subject, UnaryOperator<List<Order>> change) {}

    Thinning(ScenarioFormulation formulation, Simulator simulator) {
        this.formulation = formulation;
        this.simulator = simulator;
        book = formulation.input().constraints().orders();
        nowS = formulation.input().constraints().nowS();
    }

    /** Empty if the trains deadlock. */
    Optional<Trial> trial(List<Order> orders) {
        Optional<Trial> known = trials.get(orders);
        if (known == null) {
            known = Trial.of(simulator, orders);
            trials.put(orders, known);
        }
        return known;
    }

    Trial thinned(Trial start) {
        Trial best = withoutNeedlessDetail(start);
        for (List<Order> before = null; !best.orders().equals(before); ) {
            before = best.orders();
            best = afterMoves(best, helping(singleOrders(best), best, true));
            if (!book.prices().isEmpty()) {
                best = afterMoves(best, helping(wholeTrains(best), best, true));
            }
            best = afterMoves(best, helping(singleMembers(best), best, false));
        }
        return best;
    }

    /** Takes a trial that has been thinned, and makes sure that each of its orders is worth giving. */
    Trial withEachWorthGiving(Trial start) {
        Trial best = start;
        for (List<Order> before = null; !best.orders().equals(before); ) {
            before = best.orders();
            best = afterMoves(
                    best, singleOrders(best).stream().map(Move::change).toList());
        }
        return best;
    }

    /** Leaves out the orders that spell out a speed or a route without saving any delay. */
    Trial withoutNeedlessDetail(Trial start) {
        return withoutAnyOf(
                start.orders().stream()
                        .filter(order -> order instanceof Order.Speed
                                || (order instanceof Order.OtherRoute route && !route.diverted()))
                        .toList(),
                start);
    }

    /** Goes back to the orders that are given already, for all trains or for groups of them, wherever that is no worse. */
    Trial nearerToGiven(Trial start) {
        List<Order> given = book.given().stream()
                .map(OrderBook.Given::order)
                .filter(order -> !book.isRefused(order) && stillApplies(order))
                .toList();
        List<Order> differing = Stream.concat(onlyIn(start.orders(), given), onlyIn(given, start.orders()))
                .toList();
        List<UnaryOperator<List<Order>>> moves = new ArrayList<>();
        for (List<Order> group : Stream.concat(Stream.of(differing), connectedGroups(differing).stream())
                .distinct()
                .toList()) {
            moves.add(orders -> Stream.concat(
                            orders.stream().filter(order -> !group.contains(order)),
                            group.stream().filter(given::contains))
                    .toList());
        }
        return afterMoves(start, moves);
    }

    /** An order that was given lapses with the part of its train that it is about. */
    private boolean stillApplies(Order order) {
        Constraints constraints = formulation.input().constraints();
        if (order instanceof ServiceChange
                || !order.trains().stream()
                        .allMatch(train -> constraints.of(train).runs())) {
            return false;
        }
        TrainConstraints own = constraints.of(order.train());
        return order instanceof Order.OfWay way
                ? way.section() >= own.firstStop()
                        && way.section() < own.lastStop()
                        && constraints.services().skipsOf(way.train()).stream()
                                .noneMatch(skip -> skip.stop() < way.section() && way.section() < skip.toStop())
                : !(order instanceof Order.Hold hold)
                        || formulation.connectionOf(hold).isPresent();
    }

    /** Whether the first can take the place of the second. */
    boolean isNoWorse(Trial trial, Trial other) {
        return burdenS(trial) <= burdenS(other)
                && other.orders().stream()
                        .filter(book::isAccepted)
                        .allMatch(accepted ->
                                trial.orders().stream().anyMatch(order -> OrderBook.isPartOf(accepted, order)))
                && formulation.obeysDecisions(trial.result()::plan);
    }

    private long burdenS(Trial trial) {
        long burdenS = trial.delayS();
        for (Order order : trial.orders()) {
            boolean inForce = book.given().stream()
                    .anyMatch(given -> given.byS() <= nowS && OrderBook.isPartOf(given.order(), order));
            burdenS += inForce ? 0 : formulation.pricing().of(order);
        }
        for (OrderBook.Given given : book.given()) {
            if (given.byS() > nowS
                    && given.isNear(nowS)
                    && trial.orders().stream().noneMatch(given.order()::isSameAs)) {
                burdenS += book.prices().of(Price.WITHDRAWAL);
            }
        }
        return burdenS;
    }

    /**
     * Few of these orders are needed, so they are tried in halves. A half goes only if that adds no delay, or the prices of
     * many needless orders would pay for the loss of a valuable one.
     */
    private Trial withoutAnyOf(List<Order> some, Trial start) {
        if (some.isEmpty()) {
            return start;
        }
        return trial(start.without(some))
                .filter(trial -> trial.delayS() <= start.delayS() && isNoWorse(trial, start))
                .orElseGet(() -> some.size() == 1
                        ? start
                        : withoutAnyOf(
                                some.subList(some.size() / 2, some.size()),
                                withoutAnyOf(some.subList(0, some.size() / 2), start)));
    }

    /** Tries each move alone. Those that help are then made one after another, the best first, as long as they still help. */
    private Trial afterMoves(Trial start, List<UnaryOperator<List<Order>>> moves) {
        record Promising(UnaryOperator<List<Order>> move, long burdenS) {}
        List<Promising> promising = moves.parallelStream()
                .flatMap(move -> after(move, start).map(trial -> new Promising(move, burdenS(trial))).stream())
                .sorted(Comparator.comparingLong(Promising::burdenS))
                .toList();
        Trial best = start;
        for (Promising each : promising) {
            best = after(each.move(), best).orElse(best);
        }
        if (!promising.isEmpty()) {
            trials.clear();
        }
        return best;
    }

    /** @param withSameTimes whether a move counts that changes no train's times */
    private List<UnaryOperator<List<Order>>> helping(List<Move> moves, Trial start, boolean withSameTimes) {
        Map<Boolean, List<Move>> byHelp = moves.parallelStream()
                .filter(move -> !inVain.contains(move.subject()))
                .collect(Collectors.partitioningBy(move -> after(move.change(), start)
                        .filter(trial -> withSameTimes || !trial.result().hasTimesOf(start.result()))
                        .isPresent()));
        if (!book.given().isEmpty()) {
            requireNonNull(byHelp.get(false)).forEach(move -> inVain.add(move.subject()));
        }
        return requireNonNull(byHelp.get(true)).stream().map(Move::change).toList();
    }

    private Optional<Trial> after(UnaryOperator<List<Order>> move, Trial start) {
        List<Order> orders = move.apply(start.orders()).stream().distinct().toList();
        return orders.equals(start.orders())
                ? Optional.empty()
                : trial(orders).filter(trial -> isNoWorse(trial, start));
    }

    private static List<Move> singleOrders(Trial trial) {
        return trial.orders().stream().map(order -> dropping(List.of(order))).toList();
    }

    /** Several orders for one train may each be needed for the others, and not be worth their prices together. */
    private static List<Move> wholeTrains(Trial trial) {
        return trial.orders().stream()
                .flatMap(order -> order.trains().stream())
                .distinct()
                .flatMap(train -> Stream.<Predicate<Order>>of(
                        order -> order.train() == train, order -> order.trains().contains(train)))
                .map(test -> trial.orders().stream().filter(test).toList())
                .filter(some -> some.size() > 1)
                .distinct()
                .map(Thinning::dropping)
                .toList();
    }

    /** Names one train less in an order of sequence. One that would go first all the same stays, since a signaller must know of it. */
    private List<Move> singleMembers(Trial trial) {
        List<Move> moves = new ArrayList<>();
        for (Order order : trial.orders()) {
            if (order instanceof Order.Sequence sequence && sequence.behind().size() > 1 && !book.isAccepted(order)) {
                for (Order.Behind member : sequence.behind()) {
                    moves.add(new Move(
                            List.of(order.train(), order.point(), member.other()),
                            orders -> orders.stream()
                                    .map(each -> each.train() == order.train() ? without(member, each) : each)
                                    .toList()));
                }
            }
        }
        return moves;
    }

    private static Order without(Order.Behind member, Order order) {
        return order instanceof Order.Sequence sequence && sequence.behind().size() > 1
                ? new Order.Sequence(
                        sequence.train(),
                        sequence.point(),
                        sequence.behind().stream()
                                .filter(each -> !each.equals(member))
                                .toList())
                : order;
    }

    private static Move dropping(List<Order> some) {
        return new Move(
                some.stream()
                        .map(order -> List.of(order.kind(), order.point(), order.trains()))
                        .collect(Collectors.toSet()),
                orders -> orders.stream().filter(order -> !some.contains(order)).toList());
    }

    private static Stream<Order> onlyIn(List<Order> some, List<Order> others) {
        return some.stream().filter(order -> others.stream().noneMatch(order::isSameAs));
    }

    /** Orders that name a common train are in one group. */
    private static List<List<Order>> connectedGroups(List<Order> orders) {
        List<List<Order>> groups = new ArrayList<>();
        for (Order order : orders) {
            List<List<Order>> touched = groups.stream()
                    .filter(group ->
                            group.stream().anyMatch(other -> !Collections.disjoint(order.trains(), other.trains())))
                    .toList();
            groups.removeAll(touched);
            groups.add(Stream.concat(touched.stream().flatMap(List::stream), Stream.of(order))
                    .toList());
        }
        return groups;
    }
}
