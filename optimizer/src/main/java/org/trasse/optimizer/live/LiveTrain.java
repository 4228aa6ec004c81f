package org.trasse.optimizer.live;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.LiveScenario;
import org.trasse.model.run.Objective;
import org.trasse.model.run.Terms;
import org.trasse.model.run.TrainTerms;

/** One stored train under its terms: which legs it may take, from when, and what they cost. */
final class LiveTrain {
    /** A train that is due to leave the area this long before a closure begins may still be late enough to meet it. */
    private static final int LATE_ENOUGH_S = 3600;

    private final ProfileSet set;
    private final AreaTrain train;
    private final TrainTerms terms;
    private final Objective objective;
    private final Preferences preferences;
    private final List<Terms.ExitCost> exitCosts;
    private final int nowS;
    private final int entryS;
    private final boolean meetsClosure;

    LiveTrain(LiveScenario live, int number) {
        set = live.scenario().set();
        train = set.trains().get(number);
        terms = live.terms().trains().get(number);
        objective = live.terms().objective();
        preferences = new Preferences(live.scenario(), number);
        exitCosts = live.terms().exitCosts().stream()
                .filter(exit -> exit.train() == number)
                .toList();
        nowS = live.terms().nowS();
        List<SectionRun> reference = preferences.reference();
        entryS = reference.get(terms.firstStop()).departure()
                + live.entryDelaysS().get(number);
        int lateExitS =
                reference.get(reference.size() - 1).end() + live.entryDelaysS().get(number) + LATE_ENOUGH_S;
        meetsClosure = live.terms().closures().stream()
                .anyMatch(closure -> closure.toS() > reference.get(0).departure()
                        && closure.fromS() < lateExitS
                        && closure.blocks().stream()
                                .anyMatch(block -> set.blocks().get(block).kind() == Block.Kind.OPEN_LINE));
    }

    String name() {
        return train.name();
    }

    TrainTerms terms() {
        return terms;
    }

    List<Terms.ExitCost> exitCosts() {
        return exitCosts;
    }

    LegOption option(int leg) {
        return train.legs().get(leg);
    }

    Course course(int leg) {
        return set.courses().get(option(leg).profile());
    }

    Profile profile(int leg) {
        return set.profiles().get(option(leg).profile());
    }

    Leg.Preference preference(int leg) {
        return preferences.of(leg);
    }

    int entryS() {
        return terms.state().committed().isEmpty()
                ? entryS
                : terms.state().committed().get(0).departure();
    }

    /** The legs with which it may leave its first stop from a track, or from any if that is empty. */
    List<Integer> firstLegs(String track) {
        return IntStream.range(0, train.legs().size())
                .filter(leg -> isFirst(leg)
                        && (track.isEmpty() || course(leg).fromTrack().equals(track)))
                .boxed()
                .toList();
    }

    boolean isFirst(int leg) {
        return option(leg).leavesStop() && option(leg).section() == terms.firstStop();
    }

    boolean isLast(int leg) {
        return option(leg).reachesStop() && option(leg).section() + 1 == terms.lastStop();
    }

    /** The other track is taken only where there is a closure, and a track that a train has been given is kept to. */
    boolean offers(int leg) {
        LegOption option = option(leg);
        return (meetsClosure || !option.wrongTrack())
                && (!option.reachesStop()
                        || isGiven(option.section() + 1, course(leg).toTrack()))
                && (!isFirst(leg)
                        || terms.state().isInside()
                        || isGiven(option.section(), course(leg).fromTrack()));
    }

    /** @param atPlatform whether the vehicle is at the platform of its first stop already */
    int earliestS(int leg, boolean atPlatform) {
        LegOption option = option(leg);
        int earliestS = Math.max(
                Math.max(entryS, terms.state().notBeforeS()), nowS + 1 + Claims.leadS(set, option, atPlatform));
        return !option.leavesStop()
                ? earliestS
                : Math.max(
                        earliestS,
                        Math.max(
                                preferences.reference().get(option.section()).departure(),
                                terms.departuresS().getOrDefault(option.section(), earliestS)));
    }

    /** When the reference timetable arrives at the end of a leg whose delay counts. */
    OptionalInt dueArrivalS(int leg) {
        LegOption option = option(leg);
        boolean counts = isLast(leg)
                || (objective == Objective.STOPS
                        && option.reachesStop()
                        && train.stops().get(option.section() + 1).calls());
        return counts
                ? OptionalInt.of(preferences.reference().get(option.section()).arrival())
                : OptionalInt.empty();
    }

    /** What the arrivals of some steps cost that lie after one time and no later than another. */
    long cost(List<Step> steps, int afterS, int untilS) {
        long cost = 0;
        for (Step step : steps) {
            int arrivalS = step.departure() + course(step.leg()).runningS();
            OptionalInt dueS = dueArrivalS(step.leg());
            if (dueS.isPresent() && arrivalS > afterS && arrivalS <= untilS) {
                int lateS = Math.max(0, arrivalS - dueS.getAsInt());
                cost += (long) terms.weight() * lateS
                        + exitCosts.stream()
                                .filter(exit -> isLast(step.leg()) && lateS > exit.bufferS())
                                .mapToLong(Terms.ExitCost::cost)
                                .sum();
            }
        }
        return cost;
    }

    private boolean isGiven(int stop, String track) {
        return terms.tracks().getOrDefault(stop, track).equals(track);
    }
}
