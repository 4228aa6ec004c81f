package org.trasse.dispatch.tracking;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.situation.Passing;
import org.trasse.model.situation.TrainConstraints;

/**
 * A train's path, whose times can be moved so that it stays one that the train can run. A train waits only where it
 * stands still, so all legs from one standstill to the next, a <em>run</em>, move together.
 */
record TimedPath(ProfileSet set, AreaTrain train, List<Step> steps) {
    /** Empty if the path does not lead there. */
    OptionalInt timeAt(Passing place) {
        return sectionOf(place)
                .map(run -> OptionalInt.of(run.timeAt(set, place.share())))
                .orElse(OptionalInt.empty());
    }

    /** The step that takes the train to a place on its path. */
    int stepAt(Passing place) {
        SectionRun run = sectionOf(place).orElseThrow();
        return steps.indexOf(run.steps().get(run.stepAt(set, place.share())));
    }

    /** The first step of the run that a step is part of. */
    int runStart(int step) {
        int first = step;
        while (first > 0 && !profile(first - 1).halt()) {
            first--;
        }
        return first;
    }

    /** The run of a step begins so much later. Those after it keep their times as far as their waits allow. */
    TimedPath later(int step, int byS) {
        int[] timesS = timesS();
        timesS[runStart(step)] += byS;
        return chained(timesS);
    }

    /**
     * The run of a step begins so much earlier, and so do those before it if they must. Those after it come forward too.
     *
     * @param allowedS for each leg, the time before which it does not begin
     */
    TimedPath earlier(int step, int byS, IntUnaryOperator allowedS) {
        int[] timesS = timesS();
        int first = runStart(step);
        timesS[first] -= byS;
        for (int i = first - 1; i >= 0; i--) {
            timesS[i] = Math.min(timesS[i], timesS[i + 1] - profile(i).duration());
        }
        for (int i = first + 1; i < timesS.length; i++) {
            timesS[i] = Math.min(
                    timesS[i],
                    Math.max(timesS[i] - byS, allowedS.applyAsInt(steps.get(i).leg())));
        }
        return chained(timesS);
    }

    /** The same legs, each beginning when the one before allows. */
    TimedPath chained() {
        return chained(timesS());
    }

    TrainConstraints.State stateAt(int nowS) {
        return RouteSetting.stateAt(nowS, set, train, steps, false);
    }

    /** How much later the run of a step must begin for none of its routes to be set yet. */
    int unsetAfterS(int step, int nowS) {
        int first = runStart(step);
        return IntStream.range(first, steps.size())
                .filter(each -> runStart(each) == first)
                .map(each -> nowS
                        + 1
                        + RouteSetting.leadS(set, option(each), true)
                        - steps.get(each).departure())
                .max()
                .orElseThrow();
    }

    LegOption option(int step) {
        return train.legs().get(steps.get(step).leg());
    }

    Profile profile(int step) {
        return set.profiles().get(option(step).profile());
    }

    /** Of a run that leaves out stops, only its departure and its arrival are known. */
    private Optional<SectionRun> sectionOf(Passing place) {
        return SectionRun.of(set, train, steps).stream()
                .filter(run -> (place.share() == 1 || run.section() == place.section())
                        && (place.share() == 0 || run.nextStop() == place.section() + 1))
                .findFirst();
    }

    private int[] timesS() {
        return steps.stream().mapToInt(Step::departure).toArray();
    }

    private TimedPath chained(int[] timesS) {
        for (int i = 1; i < timesS.length; i++) {
            int readyS = timesS[i - 1] + profile(i - 1).duration();
            timesS[i] = profile(i - 1).halt() ? Math.max(timesS[i], readyS) : readyS;
        }
        return new TimedPath(
                set,
                train,
                IntStream.range(0, timesS.length)
                        .mapToObj(i -> new Step(steps.get(i).leg(), timesS[i]))
                        .toList());
    }
}
