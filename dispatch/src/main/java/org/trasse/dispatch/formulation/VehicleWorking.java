package org.trasse.dispatch.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.situation.Constraints;

/**
 * The working of one vehicle (Umlauf) as one train of the problem. Its parts are stored trains, which turnarounds join.
 * If it is under way, its first leg stands for all that it is committed to from now on, and only the legs that can
 * follow that one are kept.
 */
final class VehicleWorking {
    private static final int DEAD_END = -1;

    private final List<ConstrainedTrain> parts;
    private final List<Integer> turnsS;
    private final List<Profile> profiles;
    private final int nowS;
    private final List<Leg> legs = new ArrayList<>();
    private final List<@Nullable Origin> origins = new ArrayList<>();
    private final Map<Origin, Integer> numbers = new HashMap<>();
    private final Map<List<Integer>, Integer> turningProfiles = new HashMap<>();
    private final List<Origin> committed = new ArrayList<>();
    private final List<Step> committedSteps = new ArrayList<>();
    private final Train train;

    /** A leg of one of the parts. */
    private record Origin(int part, int leg) {}

    /** Legs of the problem, and how long after their end, or their departure, an event takes place. */
    record Event(List<Integer> legs, int offsetS) {}

    /**
     * Builds the train.
     *
     * @param turnsS the least time between each part and the next
     * @param profiles those of the problem, to which it adds its own
     */
    VehicleWorking(
            List<ConstrainedTrain> parts, List<Integer> turnsS, List<Profile> profiles, Constraints constraints) {
        this.parts = parts;
        this.turnsS = turnsS;
        this.profiles = profiles;
        nowS = constraints.nowS();
        for (int part = 0; part < parts.size(); part++) {
            for (Step step : parts.get(part).committed()) {
                committed.add(new Origin(part, step.leg()));
                committedSteps.add(step);
            }
        }
        String originTrack = parts.get(0).constraints().state().originTrack();
        if (!constraints.stated()) {
            numberAsStored();
        }
        List<Integer> start =
                committed.isEmpty() ? numbered(0, parts.get(0).firstLegs(originTrack)) : List.of(underWay());
        if (start.isEmpty()) {
            throw stranded();
        }
        train = new Train(names(" > "), legs, originTrack.isEmpty() ? start : List.of(atPlatform(start)));
    }

    Train train() {
        return train;
    }

    /** Null for a leg that stands for what is committed, or only bears a cost. */
    @Nullable
    StoredLeg storedLeg(int leg) {
        Origin origin = leg < origins.size() ? origins.get(leg) : null;
        return origin == null ? null : parts.get(origin.part()).storedLeg(origin.leg());
    }

    /** A path of the problem as a whole path for each part. */
    List<List<Step>> stored(List<Step> path) {
        List<List<Step>> stored = parts.stream()
                .<List<Step>>map(part -> new ArrayList<>(part.committed()))
                .toList();
        for (Step step : path) {
            Origin origin = step.leg() < origins.size() ? origins.get(step.leg()) : null;
            if (origin != null) {
                stored.get(origin.part()).add(new Step(origin.leg(), step.departure()));
            }
        }
        return stored;
    }

    /** The reverse. It is empty unless the paths begin with what is committed, and go on by legs that are offered. */
    List<Step> ofProblem(List<List<Step>> stored) {
        List<Step> path = new ArrayList<>(
                parts.get(0).isInside() ? List.of(new Step(train.start().get(0), nowS)) : List.of());
        for (int part = 0; part < parts.size(); part++) {
            List<Step> done = parts.get(part).committed();
            List<Step> own = stored.get(part);
            if (own.isEmpty()
                    || own.size() < done.size()
                    || !own.subList(0, done.size()).equals(done)) {
                return List.of();
            }
            for (Step step : own.subList(done.size(), own.size())) {
                int leg = numbers.getOrDefault(new Origin(part, step.leg()), DEAD_END);
                if (leg == DEAD_END) {
                    return List.of();
                }
                path.add(new Step(leg, step.departure()));
            }
        }
        Step last = path.get(path.size() - 1);
        Leg leg = legs.get(last.leg());
        while (leg.next().size() == 1 && origins.get(leg.next().get(0)) == null) {
            last = new Step(
                    leg.next().get(0),
                    last.departure() + profiles.get(leg.profile()).duration());
            path.add(last);
            leg = legs.get(last.leg());
        }
        return path;
    }

    /** A part's arrival at one of its stops, counted from the end of the legs. */
    Event arrival(int part, int stop) {
        ConstrainedTrain own = parts.get(part);
        IntPredicate arrives =
                leg -> own.option(leg).reachesStop() && own.option(leg).nextStop() == stop;
        List<Integer> open = legsOf(part, arrives);
        Leg any = legs.get(open.isEmpty() ? train.start().get(0) : open.get(0));
        int durationS = profiles.get(any.profile()).duration();
        if (!open.isEmpty()) {
            int leg = requireNonNull(origins.get(open.get(0))).leg();
            return new Event(open, own.course(leg).runningS() - durationS);
        }
        Step past = committedStep(own, arrives);
        int arrivalS = past.departure() + own.course(past.leg()).runningS();
        return new Event(train.start(), arrivalS - nowS - durationS);
    }

    /** A part's departure from one of its stops, counted from the departure of the legs. */
    Event departure(int part, int stop) {
        ConstrainedTrain own = parts.get(part);
        IntPredicate leaves =
                leg -> own.option(leg).leavesStop() && own.option(leg).section() == stop;
        List<Integer> open = legsOf(part, leaves);
        return open.isEmpty()
                ? new Event(train.start(), committedStep(own, leaves).departure() - nowS)
                : new Event(open, 0);
    }

    private List<Integer> legsOf(int part, IntPredicate wanted) {
        return IntStream.range(0, legs.size())
                .filter(leg -> Stream.ofNullable(origins.get(leg))
                        .anyMatch(origin -> origin.part() == part && wanted.test(origin.leg())))
                .boxed()
                .toList();
    }

    private static Step committedStep(ConstrainedTrain part, IntPredicate wanted) {
        return part.committed().stream()
                .filter(step -> wanted.test(step.leg()))
                .findFirst()
                .orElseThrow();
    }

    private int underWay() {
        Origin last = committed.get(committed.size() - 1);
        Profile lastProfile = profiles.get(profileOf(last));
        int endS = committedSteps.get(committedSteps.size() - 1).departure() + lastProfile.duration();
        List<Integer> next = isEnd(last) ? List.of() : successors(last);
        if (next.isEmpty() && !isEnd(last)) {
            throw stranded();
        }
        boolean waits = lastProfile.halt() && !isEnd(last);
        int durationS = Math.max(1, endS - nowS);
        List<Occupation> occupations =
                Occupation.of(committedSteps, step -> profiles.get(profileOf(committed.get(step))));
        List<BlockUse> uses = new ArrayList<>();
        for (int i = 0; i < occupations.size(); i++) {
            Occupation each = occupations.get(i);
            int inLast = i - occupations.size() + lastProfile.uses().size();
            boolean held =
                    waits && inLast >= 0 && lastProfile.uses().get(inLast).held();
            int to = held ? each.toS() - endS + durationS : each.toS() - nowS;
            if (to > 0) {
                uses.add(new BlockUse(each.block(), Math.max(0, each.fromS() - nowS), to, held));
            }
        }
        long cost = parts.stream()
                .mapToLong(part -> part.cost(part.committed(), nowS, Leg.NEVER))
                .sum();
        Leg.Due due = cost == 0 ? Leg.Due.NONE : new Leg.Due(nowS, 0, Math.toIntExact(cost));
        return addOwn("under way", durationS, waits, uses, nowS, next, due);
    }

    private int atPlatform(List<Integer> next) {
        List<BlockUse> uses = profiles.get(legs.get(next.get(0)).profile()).standingBlocks().stream()
                .map(block -> new BlockUse(block, 0, 1, true))
                .toList();
        return addOwn("at the platform", 1, true, uses, nowS, next, Leg.Due.NONE);
    }

    /** Adds a leg that has no stored counterpart. It departs exactly at {@code atS}, or at any time if that is never. */
    private int addOwn(
            String id, int durationS, boolean halt, List<BlockUse> uses, int atS, List<Integer> next, Leg.Due due) {
        profiles.add(new Profile("s" + profiles.size(), durationS, halt, uses));
        int earliestS = atS == Leg.NEVER ? parts.get(0).entryS() : atS;
        legs.add(new Leg(id, profiles.size() - 1, earliestS, atS, next, due, Leg.Preference.NONE));
        origins.add(null);
        return legs.size() - 1;
    }

    /**
     * Without a situation every stored leg can be taken. Each keeps its number, so that exports list them as stored.
     */
    private void numberAsStored() {
        List<Origin> all = IntStream.range(0, parts.get(0).legCount())
                .mapToObj(leg -> new Origin(0, leg))
                .toList();
        all.forEach(origin -> numbers.put(origin, origin.leg()));
        all.forEach(this::add);
    }

    private List<Integer> numbered(int part, List<Integer> ownLegs) {
        List<Integer> found = new ArrayList<>(ownLegs.size());
        for (int leg : ownLegs) {
            var origin = new Origin(part, leg);
            Integer number = numbers.get(origin);
            if (number == null) {
                number = add(origin);
                numbers.put(origin, number);
            }
            if (number != DEAD_END) {
                found.add(number);
            }
        }
        return found;
    }

    private int add(Origin origin) {
        ConstrainedTrain part = parts.get(origin.part());
        int leg = origin.leg();
        if (!part.offers(leg)) {
            return DEAD_END;
        }
        int profile = profileOf(origin);
        int dwellS = profiles.get(profile).duration() - part.course(leg).runningS();
        List<Integer> next = isEnd(origin) ? exitConnections(part, leg, dwellS) : successors(origin);
        if (next.isEmpty() && !isEnd(origin)) {
            return DEAD_END;
        }
        OptionalInt dueS = part.dueArrivalS(leg);
        String id = (origin.part() == 0 ? "" : origin.part() + ":") + leg;
        int earliestS = part.earliestS(leg, origin.part() > 0 || part.isInside());
        int weight = part.constraints().weight();
        Leg.Due due = dueS.isEmpty() ? Leg.Due.NONE : new Leg.Due(dueS.getAsInt() + dwellS, weight, 0);
        legs.add(new Leg(id, profile, earliestS, Leg.NEVER, next, due, part.preference(leg)));
        origins.add(origin);
        return legs.size() - 1;
    }

    private List<Integer> successors(Origin origin) {
        ConstrainedTrain part = parts.get(origin.part());
        if (!part.isLast(origin.leg())) {
            return numbered(origin.part(), part.option(origin.leg()).next());
        }
        String track = part.course(origin.leg()).toTrack();
        return numbered(origin.part() + 1, parts.get(origin.part() + 1).firstLegs(track));
    }

    /** A leg has one due time, so each connection beyond the area gets a leg of no length after the last. */
    private List<Integer> exitConnections(ConstrainedTrain part, int leg, int dwellS) {
        List<Integer> next = List.of();
        for (Constraints.ExitConnection exit : part.exitConnections()) {
            var due = new Leg.Due(part.dueArrivalS(leg).orElseThrow() + dwellS + exit.bufferS(), 0, exit.cost());
            next = List.of(addOwn("connection " + legs.size(), 0, false, List.of(), Leg.NEVER, next, due));
        }
        return next;
    }

    private boolean isEnd(Origin origin) {
        return origin.part() == parts.size() - 1 && parts.get(origin.part()).isLast(origin.leg());
    }

    /** The stored profile, unless a turnaround begins or ends with it. */
    private int profileOf(Origin origin) {
        ConstrainedTrain part = parts.get(origin.part());
        int stored = part.option(origin.leg()).profile();
        int turnS = part.isLast(origin.leg()) && !isEnd(origin) ? turnsS.get(origin.part()) : 0;
        boolean formed = origin.part() > 0 && part.isFirst(origin.leg());
        if (turnS == 0 && !formed) {
            return stored;
        }
        return turningProfiles.computeIfAbsent(List.of(stored, turnS, formed ? 1 : 0), key -> {
            Profile profile = profiles.get(stored);
            int durationS =
                    turnS == 0 ? profile.duration() : part.course(origin.leg()).runningS() + turnS;
            List<BlockUse> uses = new ArrayList<>();
            for (BlockUse use : profile.uses()) {
                boolean stays = turnS > 0 && (profile.halt() ? use.held() : use.to() > profile.duration());
                int from = formed && uses.size() < profile.standingBlocks().size() ? 0 : use.from();
                boolean held = stays || (turnS == 0 && use.held());
                uses.add(new BlockUse(use.block(), from, stays ? durationS : use.to(), held));
            }
            profiles.add(new Profile("s" + profiles.size(), durationS, turnS > 0 || profile.halt(), uses));
            return profiles.size() - 1;
        });
    }

    private String names(String separator) {
        return parts.stream().map(ConstrainedTrain::name).collect(Collectors.joining(separator));
    }

    private NoPlanException stranded() {
        return new NoPlanException("Proven impossible: "
                + names(" and ")
                + (parts.size() > 1
                        ? " have no track in common for their turnaround, or cannot reach"
                        : " cannot reach")
                + " the tracks given for "
                + (parts.size() > 1 ? "them" : "it") + ". Check its position and its tracks.");
    }
}
