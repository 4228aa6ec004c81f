package org.trasse.dispatch.measures;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.StopEvent;
import org.trasse.model.portions.Tied;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.run.Cause;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;

/** Tells where one train of a stored plan waits for a portion that it joins or splits from. */
final class PortionCauses {
    private final Scenario scenario;
    private final Plan plan;
    private final int train;
    private final List<PortionTie> ties;

    PortionCauses(Scenario scenario, Plan plan, int train) {
        this.scenario = scenario;
        this.plan = plan;
        this.train = train;
        ties = Tied.in(scenario).stream().filter(tie -> tie.involves(train)).toList();
    }

    /** The other portion, if the train would have come to it or left it too soon by running some steps so much earlier. */
    Optional<Cause> forWaiting(List<Step> steps, int waitS) {
        for (PortionTie tie : ties) {
            for (boolean arrival : List.of(true, false)) {
                OptionalInt ownS = StopEvent.of(tie, train, arrival).timeS(scenario.set(), steps);
                if (ownS.isPresent()
                        && timesS(tie)
                                .anyMatch(otherS -> otherS <= ownS.getAsInt()
                                        && ownS.getAsInt() - waitS
                                                < otherS + tie.kind().workS())) {
                    return Optional.of(Cause.ofPortion(scenario.trainName(tie.partnerOf(train))));
                }
            }
        }
        return Optional.empty();
    }

    /** When the train could leave a stop if it only had to be coupled or uncoupled there. That is no wait. */
    int readyS(int stop) {
        return ties.stream()
                .filter(tie -> tie.stopOf(train) == stop)
                .flatMapToInt(
                        tie -> StopEvent.of(tie, train, true)
                                .timeS(scenario.set(), plan.paths().get(train))
                                .stream()
                                .map(arrivalS -> arrivalS + tie.kind().workS()))
                .max()
                .orElse(Constraints.NO_TIME);
    }

    /** Looks for what is in the way of some occupations, though not for the other portion on a track that they share. */
    Optional<Cause> inTheWay(Occupancy occupancy, List<Occupation> wanted) {
        List<Occupation> rest = new ArrayList<>(wanted);
        while (true) {
            Optional<Cause> found = occupancy.inTheWay(train, rest);
            if (found.filter(this::isPartnerAtPlatform).isEmpty()) {
                return found;
            }
            rest.removeIf(each -> each.block() == found.get().block().getAsInt());
        }
    }

    /** When the two need their platform at a point, with the given times of this train. */
    IntSummaryStatistics stayAt(String point, int fromS, int toS) {
        IntStream others = ties.stream()
                .filter(tie -> tie.point(scenario.set()).equals(point))
                .flatMapToInt(this::timesS);
        return IntStream.concat(IntStream.of(fromS, toS), others).summaryStatistics();
    }

    private boolean isPartnerAtPlatform(Cause cause) {
        return cause.block().isPresent()
                && ties.stream()
                        .anyMatch(
                                tie -> scenario.trainName(tie.partnerOf(train)).equals(cause.name())
                                        && scenario.set().tracksAt(tie.point(scenario.set())).values().stream()
                                                .anyMatch(blocks -> blocks.contains(
                                                        cause.block().getAsInt())));
    }

    /** The times of the other portion at the stop. */
    private IntStream timesS(PortionTie tie) {
        int other = tie.partnerOf(train);
        return Stream.of(StopEvent.of(tie, other, true), StopEvent.of(tie, other, false))
                .flatMapToInt(event -> event.timeS(scenario.set(), plan.paths().get(event.train())).stream());
    }
}
