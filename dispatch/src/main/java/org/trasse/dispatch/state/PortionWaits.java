package org.trasse.dispatch.state;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.StopEvent;
import org.trasse.model.problem.Occupation;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/** What follows for the position of one train from the portions that it joins or splits from. */
final class PortionWaits {
    private final Scenario all;
    private final TrafficState traffic;
    private final int train;
    private final int nowS;
    private final Map<Integer, Integer> delaysS = new TreeMap<>();
    private final Set<Integer> sharedBlocks = new HashSet<>();

    PortionWaits(Scenario all, TrafficState traffic, int train, int nowS) {
        this.all = all;
        this.traffic = traffic;
        this.train = train;
        this.nowS = nowS;
        traffic.ties().stream().filter(tie -> tie.involves(train)).forEach(this::add);
    }

    /** How late the train begins a section at least, because it has waited for another portion there or before. */
    int delayS(int section) {
        return delaysS.entrySet().stream()
                .filter(wait -> wait.getKey() <= section)
                .mapToInt(Map.Entry::getValue)
                .max()
                .orElse(Constraints.NO_TIME);
    }

    boolean any() {
        return !delaysS.isEmpty();
    }

    /** A portion is not in the way of its leader at their platform, so there only the leader counts. */
    List<Occupation> apartFromLeader(List<Occupation> occupations) {
        return occupations.stream()
                .filter(each -> !sharedBlocks.contains(each.block()))
                .toList();
    }

    /** Each of its arrivals and departures there is as late as those of the other that are booked before it. */
    private void add(PortionTie tie) {
        for (StopEvent own : events(tie, train)) {
            for (StopEvent other : events(tie, tie.partnerOf(train))) {
                int lateS = other.bookedS(all) <= own.bookedS(all) ? lateS(other) : 0;
                if (lateS > 0) {
                    delaysS.merge(own.section(), lateS, Math::max);
                }
            }
        }
        if (train == tie.portion()) {
            all.set().tracksAt(tie.point(all.set())).values().forEach(sharedBlocks::addAll);
        }
    }

    private int lateS(StopEvent event) {
        TrainConstraints constraints = traffic.constraints(event.train());
        int delayS = traffic.entryDelayS(event.train());
        OptionalInt committedS = event.timeS(all.set(), constraints.state().committed());
        if (committedS.isPresent() || !constraints.state().isInside()) {
            return committedS.isPresent() ? committedS.getAsInt() - event.bookedS(all) : delayS;
        }
        return Math.max(delayS, event.soonestS(all, constraints, delayS, nowS) - event.bookedS(all));
    }

    private List<StopEvent> events(PortionTie tie, int of) {
        return Stream.of(StopEvent.of(tie, of, true), StopEvent.of(tie, of, false))
                .filter(event -> event.takesPlace(traffic.constraints(of)))
                .toList();
    }
}
