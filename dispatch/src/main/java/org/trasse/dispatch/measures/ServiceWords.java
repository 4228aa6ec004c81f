package org.trasse.dispatch.measures;

import java.util.stream.IntStream;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/** The names and phrases in which measures and orders speak of the changes to a settled scenario's service. */
public final class ServiceWords {
    private final Scenario scenario;
    private final Constraints constraints;

    public ServiceWords(Scenario scenario) {
        this.scenario = scenario;
        constraints = scenario.constraints();
    }

    /** Passengers and crews know a second part by the name of its train. */
    public String train(int train) {
        return scenario.trainName(scenario.wholeOf(train));
    }

    public String point(int train, int stop) {
        return scenario.set().trains().get(train).stops().get(stop).point();
    }

    public String place(int train, int stop) {
        return scenario.set().nameOf(point(train, stop));
    }

    /** The stop at which a train's second part begins, or else the one at which it should have ended. */
    public int resumesAt(ServiceChange.End end) {
        return scenario.secondPartOf(end.train()).stream()
                .mapToObj(constraints::of)
                .filter(TrainConstraints::runs)
                .mapToInt(TrainConstraints::firstStop)
                .findFirst()
                .orElse(constraints
                        .unsettled()
                        .of(scenario.wholeOf(end.train()))
                        .lastStop());
    }

    /** Such as " from A to B". */
    public String unserved(ServiceChange.End end) {
        return " from " + place(end.train(), end.stop()) + " to " + place(end.train(), resumesAt(end));
    }

    /** Whether a train does not run because the one that should have brought its vehicle does not get there. */
    public boolean lacksItsVehicle(ServiceChange.End end) {
        int train = end.train();
        Constraints booked = constraints.unsettled();
        return !constraints.of(train).runs()
                && !booked.beginsAWorking(train)
                && booked.turnarounds().stream()
                        .filter(turn -> turn.leaving() == train)
                        .allMatch(turn -> IntStream.concat(
                                        IntStream.of(turn.arriving()), scenario.secondPartOf(turn.arriving()).stream())
                                .noneMatch(part -> constraints.of(part).runs()
                                        && constraints.of(part).lastStop()
                                                == booked.of(turn.arriving()).lastStop()));
    }
}
