package org.trasse.dispatch.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/** A train's arrival at one of its stops, or its departure from it. */
public record StopEvent(int train, int stop, boolean arrival) {
    public static StopEvent of(PortionTie tie, int train, boolean arrival) {
        return new StopEvent(train, tie.stopOf(train), arrival);
    }

    /** The section that ends or begins with it. */
    public int section() {
        return arrival ? stop - 1 : stop;
    }

    /** Whether it lies in the part of its way that the train runs. */
    public boolean takesPlace(TrainConstraints constraints) {
        return constraints.firstStop() <= section() && section() < constraints.lastStop();
    }

    /** When it takes place in some steps of the train, if it does. */
    public OptionalInt timeS(ProfileSet set, List<Step> steps) {
        return steps.stream()
                .filter(step -> isOn(StoredLeg.of(set, train, step.leg())))
                .mapToInt(step -> step.departure() + offsetS(StoredLeg.of(set, train, step.leg())))
                .findFirst();
    }

    public int bookedS(Scenario scenario) {
        return timeS(scenario.set(), scenario.reference().paths().get(train)).orElseThrow();
    }

    /** The time to which the train is committed, or else one before which it cannot be there even alone. */
    public int soonestS(Scenario scenario, TrainConstraints constraints, int entryDelayS, int nowS) {
        ProfileSet set = scenario.set();
        List<Step> committed = constraints.state().committed();
        OptionalInt settledS = timeS(set, committed);
        if (settledS.isPresent()) {
            return settledS.getAsInt();
        }
        List<SectionRun> booked = scenario.sections(scenario.reference(), train);
        int[] readyS = new int[set.trains().get(train).legs().size()];
        Arrays.fill(readyS, Leg.NEVER);
        if (!committed.isEmpty()) {
            Step last = committed.get(committed.size() - 1);
            StoredLeg leg = StoredLeg.of(set, train, last.leg());
            leg.option()
                    .next()
                    .forEach(next ->
                            readyS[next] = last.departure() + leg.profile().duration());
        }
        int soonestS = Leg.NEVER;
        // Legs are stored each before its successors.
        for (int number = 0; number < readyS.length; number++) {
            StoredLeg leg = StoredLeg.of(set, train, number);
            if (committed.isEmpty() && leg.option().leavesStop() && leg.section() == constraints.firstStop()) {
                readyS[number] = booked.get(leg.section()).departure() + entryDelayS;
            }
            int allowedS = leg.option().leavesStop() ? constraints.allowedS(booked.get(leg.section())) : nowS;
            int departureS = Math.max(readyS[number], Math.max(allowedS, nowS));
            leg.option()
                    .next()
                    .forEach(next -> readyS[next] =
                            Math.min(readyS[next], departureS + leg.profile().duration()));
            soonestS = isOn(leg) ? Math.min(soonestS, departureS + offsetS(leg)) : soonestS;
        }
        return soonestS;
    }

    /** The time after which it cannot take place, because the train can no longer stop before it. Else {@link Leg#NEVER}. */
    int latestS(ProfileSet set, List<Step> committed) {
        return timeS(set, committed)
                .orElseGet(
                        () -> committed.isEmpty() ? Leg.NEVER : latestFrom(set, committed.get(committed.size() - 1)));
    }

    private int latestFrom(ProfileSet set, Step step) {
        StoredLeg leg = StoredLeg.of(set, train, step.leg());
        if (isOn(leg)) {
            return step.departure() + offsetS(leg);
        }
        int latestS = leg.profile().halt() || leg.option().next().isEmpty() ? Leg.NEVER : Constraints.NO_TIME;
        for (int next : leg.option().next()) {
            if (latestS != Leg.NEVER) {
                latestS = Math.max(
                        latestS,
                        latestFrom(
                                set,
                                new Step(next, step.departure() + leg.profile().duration())));
            }
        }
        return latestS;
    }

    boolean isOn(StoredLeg leg) {
        return leg.train() == train
                && (arrival
                        ? leg.option().reachesStop() && leg.option().nextStop() == stop
                        : leg.option().leavesStop() && leg.section() == stop);
    }

    private int offsetS(StoredLeg leg) {
        return arrival ? leg.course().runningS() : 0;
    }
}
