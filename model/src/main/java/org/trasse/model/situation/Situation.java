package org.trasse.model.situation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.orders.Prices;

/**
 * The operating situation, in the terms of one profile set: trains by their numbers there, and times on its clock.
 *
 * @param nowS {@link Constraints#NO_TIME} if no train is inside the area yet
 * @param weights what a second of delay counts for each train whose priority is given
 */
public record Situation(
        int nowS,
        Objective objective,
        Map<Integer, Integer> weights,
        List<Update> updates,
        List<Constraints.Connection> connections,
        List<Constraints.ExitConnection> exitConnections,
        List<Constraints.Turnaround> turnarounds,
        Prices prices,
        Allowance allowance) {
    public static final Situation NONE = new Situation(
            Constraints.NO_TIME,
            Objective.EXIT,
            Map.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Prices.NONE,
            Allowance.NONE);

    public Situation {
        weights = Map.copyOf(weights);
        updates = List.copyOf(updates);
        connections = List.copyOf(connections);
        exitConnections = List.copyOf(exitConnections);
        turnarounds = List.copyOf(turnarounds);
    }

    /** Adds updates about the trains of which nothing is reported yet. */
    public Situation withUnreported(List<Update.Report> reports) {
        Set<Integer> reported = updates.stream()
                .flatMap(each -> each instanceof Update.Report report ? Stream.of(report.train()) : Stream.empty())
                .collect(Collectors.toSet());
        Stream<Update.Report> further = reports.stream().filter(report -> !reported.contains(report.train()));
        List<Update> all = Stream.concat(updates.stream(), further).toList();
        return new Situation(
                nowS, objective, weights, all, connections, exitConnections, turnarounds, prices, allowance);
    }

    public Situation pricedAt(Prices others) {
        return new Situation(
                nowS, objective, weights, updates, connections, exitConnections, turnarounds, others, allowance);
    }

    /** Without prices, and without the dispatcher's decisions. */
    public Situation withoutOrders() {
        List<Update> news = updates.stream()
                .filter(update -> !(update instanceof Update.Decision))
                .toList();
        return new Situation(
                nowS, objective, weights, news, connections, exitConnections, turnarounds, Prices.NONE, allowance);
    }
}
