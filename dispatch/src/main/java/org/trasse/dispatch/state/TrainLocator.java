package org.trasse.dispatch.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.Preferences;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.model.UnknownNames;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.situation.Update;

/** Turns what is reported of one train, its delay and perhaps its position, into the steps that it is committed to. */
final class TrainLocator {
    private final ProfileSet set;
    private final AreaTrain train;
    private final TrainConstraints constraints;
    private final Preferences preferences;
    private final List<Step> reference;
    private final int nowS;
    private final PortionWaits waits;

    /** A state, and the delay that goes with it. */
    record Placed(TrainConstraints.State state, int delayS) {}

    /** The reference path at a point: during which step, and when it arrives and leaves. */
    private record Visit(int step, int arrivalS, int departureS) {}

    TrainLocator(Scenario all, int number, TrafficState traffic, int nowS) {
        set = all.set();
        train = set.trains().get(number);
        constraints = traffic.constraints(number);
        waits = new PortionWaits(all, traffic, number, nowS);
        this.nowS = nowS;
        preferences = new Preferences(all, number);
        reference = preferences.reference().subList(constraints.firstStop(), constraints.lastStop()).stream()
                .flatMap(run -> run.steps().stream())
                .toList();
    }

    PortionWaits waits() {
        return waits;
    }

    /** Where the train is if it has run its reference path so much later, and has waited for its other portions. */
    TrainConstraints.State late(int delayS, boolean formedFromAnother) {
        List<Step> path = reference.stream()
                .map(step -> new Step(
                        step.leg(),
                        step.departure()
                                + Math.max(
                                        delayS, waits.delayS(option(step.leg()).section()))))
                .toList();
        TrainConstraints.State state = RouteSetting.stateAt(nowS, set, train, path, formedFromAnother);
        return state.originTrack().isEmpty()
                ? state
                : new TrainConstraints.State(
                        List.of(), constraints.tracks().getOrDefault(0, state.originTrack()), state.notBeforeS());
    }

    Placed at(Update.Position position, int delayS) {
        Optional<Visit> visit = visits(position.point())
                .min(Comparator.comparingInt(each -> Math.abs(each.arrivalS() + delayS - nowS)));
        return position.moving()
                ? moving(
                        position,
                        visit.orElseThrow(() -> wrong("its booked way does not lead to " + set.nameOf(position.point())
                                + ". Name the next station on it.")),
                        delayS)
                : new Placed(standing(position, visit, delayS), delayS);
    }

    /** When the last of what it is committed to is over. */
    int clearsAtS(TrainConstraints.State state) {
        return set.occupations(train, state.committed()).stream()
                .mapToInt(Occupation::toS)
                .max()
                .orElse(Leg.NEVER);
    }

    boolean isLast(int leg) {
        return option(leg).reachesStop() && option(leg).nextStop() == constraints.lastStop();
    }

    private TrainConstraints.State standing(Update.Position position, Optional<Visit> visit, int delayS) {
        boolean atOrigin = train.stops().get(constraints.firstStop()).point().equals(position.point());
        if (atOrigin
                && visit.map(later -> Math.abs(later.arrivalS() + delayS - nowS)
                                > Math.abs(reference.get(0).departure() + delayS - nowS))
                        .orElse(true)) {
            return atOrigin(position.track());
        }
        int section = visit.map(each -> option(reference.get(each.step()).leg()).section())
                .orElse(-1);
        List<Integer> halts = IntStream.range(0, train.legs().size())
                .filter(leg -> haltsAt(leg, position.point())
                        && (section < 0
                                ? option(leg).section() >= constraints.firstStop()
                                        && option(leg).section() < constraints.lastStop()
                                : option(leg).section() == section))
                .boxed()
                .toList();
        List<Integer> legs =
                usualWayTo(onTrack(halts, position, leg -> course(leg).toTrack()));
        int last = legs.get(legs.size() - 1);
        // A train at its last stop holds the platform only for a while, and it is still there.
        int soonestS = isLast(last) ? nowS + 1 - (duration(last) - course(last).runningS()) : Constraints.NO_TIME;
        int timeS = Math.min(
                        nowS,
                        Math.max(
                                soonestS,
                                visit.map(each -> each.arrivalS() + delayS).orElse(nowS)))
                - course(last).runningS()
                + duration(last);
        Deque<Step> steps = new ArrayDeque<>();
        for (int i = legs.size() - 1; i >= 0; i--) {
            timeS -= duration(legs.get(i));
            steps.addFirst(new Step(legs.get(i), timeS));
        }
        return new TrainConstraints.State(
                List.copyOf(steps),
                "",
                visit.map(each -> each.departureS() + delayS).orElse(Constraints.NO_TIME));
    }

    private TrainConstraints.State atOrigin(String track) {
        int usual = reference.get(0).leg();
        if (!RouteSetting.startsStanding(set, option(usual))) {
            return TrainConstraints.State.OUTSIDE;
        }
        var position = new Update.Position(
                false,
                train.stops().get(0).point(),
                track.isEmpty() ? course(usual).fromTrack() : track,
                OptionalInt.empty());
        return new TrainConstraints.State(
                List.of(),
                course(onTrack(train.startLegs(), position, leg -> course(leg).fromTrack())
                                .get(0))
                        .fromTrack(),
                Constraints.NO_TIME);
    }

    private Placed moving(Update.Position position, Visit visit, int reportedDelayS) {
        int delayS =
                position.arrivalS().isPresent() ? position.arrivalS().getAsInt() - visit.arrivalS() : reportedDelayS;
        if (visit.arrivalS() + delayS <= nowS) {
            throw wrong("it would have been at " + set.nameOf(position.point()) + " at "
                    + set.clock().local(visit.arrivalS() + delayS).toLocalTime()
                    + " already. Give its arrival there, or a greater delay.");
        }
        List<Step> path = new ArrayList<>(shifted(delayS));
        int step = visit.step();
        int usual = path.get(step).leg();
        int committed = step + 1;
        if (!position.track().isEmpty()) {
            List<Integer> options = step == 0
                    ? train.startLegs()
                    : option(path.get(step - 1).leg()).next();
            int leg = Collections.min(
                    onTrack(
                            options.stream()
                                    .filter(each -> haltsAt(each, position.point()))
                                    .toList(),
                            position,
                            each -> course(each).toTrack()),
                    Comparator.comparingInt(each -> preferences.of(each).effort()));
            path.set(step, new Step(leg, path.get(step).departure()));
        } else if (!haltsAt(usual, position.point())
                && step > 0
                && !set.profiles()
                        .get(option(path.get(step - 1).leg()).profile())
                        .halt()) {
            // Unless it is too late for that, the train can still be stopped there.
            committed = Math.max(
                    step,
                    RouteSetting.stateAt(nowS, set, train, path, false)
                            .committed()
                            .size());
        }
        return new Placed(
                new TrainConstraints.State(path.subList(0, committed), "", Constraints.NO_TIME), Math.max(0, delayS));
    }

    private List<Integer> onTrack(List<Integer> legs, Update.Position position, IntFunction<String> track) {
        List<Integer> fitting = legs.stream()
                .filter(leg -> position.track().isEmpty() || track.apply(leg).equals(position.track()))
                .toList();
        if (fitting.isEmpty()) {
            List<String> others = legs.stream()
                    .map(track::apply)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .sorted()
                    .toList();
            throw wrong("it has no profile that stands at " + set.nameOf(position.point())
                    + (legs.isEmpty()
                            ? ". Name a stop or a station on its way."
                            : ", track " + position.track()
                                    + (others.isEmpty()
                                            ? ", which is a halt on the open line. Leave the track out."
                                            : ". Its tracks there are " + String.join(", ", others) + ".")));
        }
        return fitting;
    }

    /** The legs from its first stop to one of some others, with as little as possible that is not in its reference path. */
    private List<Integer> usualWayTo(List<Integer> targets) {
        long[] effort = new long[train.legs().size()];
        int[] before = new int[effort.length];
        Arrays.fill(effort, Integer.MAX_VALUE);
        Arrays.fill(before, -1);
        // Legs are stored each before its successors.
        for (int leg = 0; leg < effort.length; leg++) {
            boolean first = option(leg).leavesStop() && option(leg).section() == constraints.firstStop();
            effort[leg] = (first ? 0 : effort[leg]) + preferences.of(leg).effort();
            before[leg] = first ? -1 : before[leg];
            for (int next : option(leg).next()) {
                if (effort[leg] < effort[next]) {
                    effort[next] = effort[leg];
                    before[next] = leg;
                }
            }
        }
        Deque<Integer> way = new ArrayDeque<>();
        for (int leg = Collections.min(targets, Comparator.comparingLong(target -> effort[target]));
                leg >= 0;
                leg = before[leg]) {
            way.addFirst(leg);
        }
        return List.copyOf(way);
    }

    private Stream<Visit> visits(String point) {
        return IntStream.range(0, reference.size()).boxed().flatMap(step -> {
            Step own = reference.get(step);
            return course(own.leg()).waypoints().stream()
                    .filter(at -> at.point().equals(point) && at.distanceM() > 0)
                    .map(at -> {
                        int arrivalS = own.departure() + at.timeS();
                        return new Visit(
                                step,
                                arrivalS,
                                haltsAt(own.leg(), point) && step + 1 < reference.size()
                                        ? reference.get(step + 1).departure()
                                        : arrivalS);
                    });
        });
    }

    private List<Step> shifted(int delayS) {
        return reference.stream()
                .map(step -> new Step(step.leg(), step.departure() + delayS))
                .toList();
    }

    private boolean haltsAt(int leg, String point) {
        return course(leg).exitSpeedKmh() == 0 && course(leg).endPoint().equals(point);
    }

    private LegOption option(int leg) {
        return train.legs().get(leg);
    }

    private Course course(int leg) {
        return set.courses().get(option(leg).profile());
    }

    private int duration(int leg) {
        return set.profiles().get(option(leg).profile()).duration();
    }

    private UnknownNames wrong(String what) {
        return new UnknownNames(Map.of(train.name(), train.name() + " cannot be there: " + what));
    }
}
