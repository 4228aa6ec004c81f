package org.trasse.model.disruption;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Services;
import org.trasse.model.situation.TrainConstraints;

/**
 * Settles the services of a scenario. The result is an ordinary scenario with the same trains: each runs between two of its
 * stops or not at all, and every short turn is a turnaround.
 */
public final class Settlement {
    private final Scenario open;
    private final Services services;
    private final List<TrainConstraints> trains;

    private Settlement(Scenario open, List<ServiceChange> changes) {
        this.open = open;
        Constraints before = open.constraints();
        Services allowed = before.services();
        services = new Services(
                allowed.allowed(),
                allowed.turnS(),
                allowed.terms(),
                changes,
                before.with(new Services(allowed.allowed(), allowed.turnS(), allowed.terms(), changes, null)));
        trains = new ArrayList<>(before.trains());
        services.changesOf(ServiceChange.ShortTurn.class)
                .forEach(turn -> trains.set(
                        turn.onto(),
                        trains.get(turn.onto())
                                .between(
                                        turn.ontoStop(),
                                        before.of(open.wholeOf(turn.onto())).lastStop())));
        services.changesOf(ServiceChange.End.class)
                .forEach(end -> trains.set(
                        end.train(),
                        trains.get(end.train()).between(trains.get(end.train()).firstStop(), end.stop())));
    }

    /** Settles it with the changes that it has. One in which nothing is allowed stays as it is. */
    public static Scenario of(Scenario scenario) {
        return of(scenario, scenario.constraints().services().changes());
    }

    /** The changes must name every train that does not run, also one that merely lacks its vehicle. */
    public static Scenario of(Scenario scenario, List<ServiceChange> changes) {
        return scenario.constraints().services().isOpen()
                ? scenario.under(new Settlement(scenario, changes).constraints())
                : scenario;
    }

    private Constraints constraints() {
        Constraints before = open.constraints();
        return new Constraints(
                true,
                before.nowS(),
                before.objective(),
                trains,
                before.closures(),
                before.connections().stream().flatMap(this::connection).toList(),
                before.exitConnections().stream()
                        .flatMap(exit -> toItsEnd(exit.train())
                                .map(part -> new Constraints.ExitConnection(part, exit.bufferS(), exit.cost())))
                        .toList(),
                turnarounds(),
                before.cancelled(),
                before.orders(),
                services);
    }

    /** A connection is gone if one of its calls is not made. */
    private Stream<Constraints.Connection> connection(Constraints.Connection booked) {
        return serving(booked.feeder(), booked.feederStop() - 1, booked.feederStop())
                .flatMap(feeder -> serving(booked.onward(), booked.onwardStop(), booked.onwardStop())
                        .map(onward -> new Constraints.Connection(
                                feeder,
                                booked.feederStop(),
                                onward,
                                booked.onwardStop(),
                                booked.transferS(),
                                booked.cost())));
    }

    private List<Constraints.Turnaround> turnarounds() {
        Stream<Constraints.Turnaround> booked = open.constraints().turnarounds().stream()
                .filter(turn -> trains.get(turn.leaving()).runs()
                        && services.turnOnto(turn.leaving()).isEmpty())
                .flatMap(turn -> toItsEnd(turn.arriving())
                        .map(part -> new Constraints.Turnaround(part, turn.leaving(), turn.leastS())));
        Stream<Constraints.Turnaround> shortTurns = services.changesOf(ServiceChange.ShortTurn.class)
                .map(turn -> new Constraints.Turnaround(turn.train(), turn.onto(), services.turnS()));
        return Stream.concat(booked, shortTurns).toList();
    }

    private Stream<Integer> toItsEnd(int train) {
        int lastStop = open.constraints().of(train).lastStop();
        return serving(train, lastStop - 1, lastStop);
    }

    /** The part of a train, if there is one, that runs a section and calls at a stop of it. */
    private Stream<Integer> serving(int train, int section, int stop) {
        return IntStream.concat(IntStream.of(train), open.secondPartOf(train).stream())
                .filter(part -> trains.get(part).firstStop() <= section
                        && section < trains.get(part).lastStop())
                .filter(part ->
                        services.skipsOf(part).stream().noneMatch(skip -> skip.stop() < stop && stop < skip.toStop()))
                .boxed();
    }
}
