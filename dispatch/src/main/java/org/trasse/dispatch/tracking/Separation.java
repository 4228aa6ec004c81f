package org.trasse.dispatch.tracking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.dispatch.state.Claims;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Contradiction;
import org.trasse.model.situation.TrainConstraints;

/**
 * Keeps apart the trains that reports have moved. Two trains cannot be on one block, so where they would be, one of them
 * has really waited at a signal. That is the one for which the smaller correction does, and a train that has been seen is
 * much less likely to be elsewhere than one that is only thought to be there.
 */
final class Separation {
    private static final int SEEN_WEIGHT = 10;
    private static final int STEP_BACK_S = 10;
    private static final int MOST_CORRECTIONS = 2000;

    /** Reports are rounded and real trains run closer than the model's, so a smaller difference is no contradiction. */
    private static final int TOLERANCE_S = 90;

    /** Stands for the train of a claim that a closure makes. */
    private static final int WORKS = -1;

    private final TrainMovements movements;
    private final Scenario all;
    private final TrafficState traffic;
    private final Tracker tracker;
    private final int nowS;
    private final List<PortionTie> ties;
    private final Map<Integer, List<Claim>> byBlock = new HashMap<>();
    private final Map<Set<Integer>, Integer> yielding = new HashMap<>();
    private final Map<Integer, Claim> heldBy = new TreeMap<>();

    /** @param step the one with which the train takes the block */
    private record Claim(int train, int step, Occupation occupation) {}

    private record Overlap(Claim one, Claim other) {
        int fromS() {
            return Math.max(one.occupation().fromS(), other.occupation().fromS());
        }
    }

    Separation(TrainMovements movements, Tracker tracker) {
        this.movements = movements;
        this.tracker = tracker;
        all = movements.all();
        traffic = movements.traffic();
        nowS = movements.nowS();
        ties = traffic.ties();
    }

    /** Holds trains back until none is committed to what another needs, and says where that goes against a sighting. */
    List<Contradiction> restore() {
        traffic.closures()
                .forEach(closure -> closure.blocks()
                        .forEach(block ->
                                note(new Claim(WORKS, 0, new Occupation(block, closure.fromS(), closure.toS())))));
        IntStream.range(0, traffic.size()).forEach(train -> claimsOf(train).forEach(this::note));
        int corrections = 0;
        while (corrections < MOST_CORRECTIONS && (resolveAnOverlap() || freeATrain())) {
            corrections++;
        }
        return heldBy.entrySet().stream()
                .flatMap(held -> contradiction(held.getKey(), held.getValue()).stream())
                .toList();
    }

    /** The trains that have not been moved follow one plan, so they do not overlap one another. */
    private boolean resolveAnOverlap() {
        Optional<Overlap> first = byBlock.values().stream()
                .filter(claims -> claims.size() > 1)
                .flatMap(List::stream)
                .filter(claim -> tracker.moved().contains(claim.train()))
                .flatMap(claim -> inTheWay(claim.train(), claim.occupation()).map(other -> new Overlap(claim, other)))
                .min(Comparator.comparingInt(Overlap::fromS));
        first.ifPresent(overlap -> {
            Claim one = overlap.one();
            Claim other = overlap.other();
            int train = yielding.computeIfAbsent(
                    Set.of(one.train(), other.train()),
                    both -> other.train() == WORKS || burden(one, other) <= burden(other, one)
                            ? one.train()
                            : other.train());
            Claim behind = train == one.train() ? one : other;
            Claim ahead = train == one.train() ? other : one;
            holdBack(train, behind.step(), waitS(behind, ahead), ahead);
        });
        return first.isPresent();
    }

    /** A train at speed must have a way to a place where it can stand. */
    private boolean freeATrain() {
        for (int train = 0; train < traffic.size() && !tracker.moved().isEmpty(); train++) {
            List<Step> committed = traffic.constraints(train).state().committed();
            Optional<Claim> obstacle =
                    committed.isEmpty() ? Optional.empty() : obstacleAfter(train, committed.get(committed.size() - 1));
            if (obstacle.isPresent()) {
                holdBack(train, committed.size() - 1, STEP_BACK_S, obstacle.get());
                return true;
            }
        }
        return false;
    }

    /** Empty if some way is free. */
    private Optional<Claim> obstacleAfter(int train, Step step) {
        AreaTrain own = all.set().trains().get(train);
        LegOption leg = own.legs().get(step.leg());
        Profile profile = all.set().profiles().get(leg.profile());
        if (profile.halt() || new Claims(all, traffic, nowS).ends(train, leg)) {
            return Optional.empty();
        }
        Optional<Claim> obstacle = Optional.empty();
        for (int next : leg.next()) {
            var onward = new Step(next, step.departure() + profile.duration());
            boolean planned = movements.path(train).contains(onward);
            if (planned
                    || (!own.legs().get(next).wrongTrack()
                            && onward.departure()
                                            - RouteSetting.leadS(
                                                    all.set(), own.legs().get(next), true)
                                    > nowS)) {
                obstacle = all.set().occupations(own, List.of(onward)).stream()
                        .flatMap(each -> inTheWay(train, each))
                        .filter(other -> tracker.moved().contains(train)
                                || tracker.moved().contains(other.train()))
                        .findFirst()
                        .or(() -> obstacleAfter(train, onward));
                if (obstacle.isEmpty()) {
                    break;
                }
            }
        }
        return obstacle;
    }

    private void holdBack(int train, int step, int byS, Claim obstacle) {
        claimsOf(train)
                .forEach(claim ->
                        requireNonNull(byBlock.get(claim.occupation().block())).remove(claim));
        tracker.holdBack(train, step, byS);
        claimsOf(train).forEach(this::note);
        heldBy.put(train, obstacle);
    }

    private long burden(Claim behind, Claim ahead) {
        return (long) waitS(behind, ahead) * (tracker.isSeenAt(behind.train(), behind.step()) ? SEEN_WEIGHT : 1);
    }

    private static int waitS(Claim behind, Claim ahead) {
        return ahead.occupation().toS() - behind.occupation().fromS();
    }

    private Stream<Claim> inTheWay(int train, Occupation own) {
        return byBlock.getOrDefault(own.block(), List.of()).stream()
                .filter(other -> other.train() != train && other.occupation().overlaps(own) && own.toS() > nowS)
                .filter(other -> !mayShare(train, other.train(), own.block()));
    }

    /** Portions that join or split meet in a station. */
    private boolean mayShare(int train, int other, int block) {
        return all.set().blocks().get(block).kind() != Block.Kind.OPEN_LINE
                && ties.stream().anyMatch(tie -> tie.involves(train) && tie.involves(other));
    }

    private void note(Claim claim) {
        if (claim.occupation().toS() > nowS) {
            byBlock.computeIfAbsent(claim.occupation().block(), block -> new ArrayList<>())
                    .add(claim);
        }
    }

    private List<Claim> claimsOf(int train) {
        TrainConstraints.State state = traffic.constraints(train).state();
        List<Occupation> ahead = new Claims(all, traffic, nowS).occupations(train, state);
        if (ahead.isEmpty()) {
            return List.of();
        }
        // What lies behind it tells since when it has had a block, and by which step.
        List<Occupation> whole = all.set().occupations(train, state.committed());
        TimedPath path = tracker.path(train);
        List<Integer> steps = IntStream.range(0, state.committed().size())
                .boxed()
                .flatMap(step -> Collections.nCopies(path.profile(step).uses().size(), step).stream())
                .toList();
        return Occupation.joined(Stream.concat(whole.stream(), ahead.stream()).toList()).stream()
                .filter(joined -> joined.toS() > nowS)
                .map(joined -> new Claim(
                        train,
                        IntStream.range(0, whole.size())
                                .filter(use -> whole.get(use).overlaps(joined))
                                .map(steps::get)
                                .findFirst()
                                .orElse(Math.max(0, state.committed().size() - 1)),
                        joined))
                .toList();
    }

    private Optional<Contradiction> contradiction(int train, Claim obstacle) {
        TimedPath path = tracker.path(train);
        return tracker.lastSeen(train)
                .filter(seen -> path.timeAt(seen).orElse(Constraints.NO_TIME) - seen.latestS() > TOLERANCE_S)
                .map(seen -> new Contradiction(
                        all.trainName(train),
                        all.trainName(train) + " is reported " + seen.describe(all.set(), path.train()) + " at "
                                + all.set().clock().time(seen.latestS()) + ", but "
                                + (obstacle.train() == WORKS ? "a closure" : all.trainName(obstacle.train()))
                                + " is in its way near "
                                + all.set()
                                        .nameOrCode(all.set()
                                                .blocks()
                                                .get(obstacle.occupation().block())
                                                .point())
                                + ". It is taken to be " + (path.timeAt(seen).orElseThrow() - seen.latestS())
                                + " s further back."));
    }
}
