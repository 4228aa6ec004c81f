package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Numbering;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.LegOption;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.situation.Constraints;

/**
 * Builds the train of the problem for a {@link VehicleWorking}. Its legs are those of its duties, which are stored trains
 * that turnarounds join. If it is under way, its first leg stands for all that it is committed to from now on, and only the legs
 * that can follow that one are kept.
 */
final class WorkingGraph {
    static final int DEAD_END = -1;

    /** A working ends within this time of its start. Its claims last twice as long, so any two of them overlap. */
    private static final int LONGEST_S = 20 * 24 * 3600;

    /** Among plans of equal cost, one that keeps the service is better than any that changes it, and one without shunting than one with. */
    private static final int CHANGE_EFFORT = 2000;

    final Duty root;
    private final List<Profile> profiles;
    private final TurnProfiles turnProfiles;
    final int nowS;
    private final boolean open;
    private final long bestWorthS;
    final List<Leg> legs = new ArrayList<>();
    final List<@Nullable Origin> origins = new ArrayList<>();
    final Map<Integer, Duty.Ending> endings = new HashMap<>();
    final Map<Origin, Integer> numbers = new HashMap<>();
    private final Map<Duty.Ending, List<Integer>> closings = new HashMap<>();
    private final Numbering<Duty> duties = new Numbering<>();
    final List<Origin> committed = new ArrayList<>();
    final List<Step> committedSteps = new ArrayList<>();
    final Train train;

    /** A stored leg of a duty. If it is the duty's first, it may follow an ending, and if it is its last, it has one. */
    record Origin(Duty duty, int leg, Duty.@Nullable Ending before, Duty.@Nullable Ending ending) {
        ConstrainedTrain train() {
            return ending == null ? duty.train : ending.train;
        }

        LegOption option() {
            return train().option(leg);
        }

        int runningS() {
            return train().course(leg).runningS();
        }
    }

    /** @param profiles those of the problem, to which it adds its own */
    WorkingGraph(Duty root, List<Profile> profiles, TurnProfiles turnProfiles, Constraints constraints) {
        this.root = root;
        this.profiles = profiles;
        this.turnProfiles = turnProfiles;
        nowS = constraints.nowS();
        open = constraints.services().isOpen();
        bestWorthS = root.bestWorthS();
        root.chain().forEach(duties::numberOf);
        if (!constraints.stated()) {
            numberAsStored();
        }
        String originTrack = root.train.constraints().state().originTrack();
        List<Integer> start = root.train.committed().isEmpty() ? fromTheStart(originTrack) : underWay();
        if (start.isEmpty()) {
            throw stranded();
        }
        train = new Train(names(" > "), legs, originTrack.isEmpty() ? start : List.of(atPlatform(originTrack, start)));
    }

    private List<Integer> fromTheStart(String originTrack) {
        List<Integer> start = numbered(root, root.train.firstLegs(originTrack), null);
        for (Duty.Ending ending : root.endings) {
            if (!ending.train.constraints().runs()) {
                start.addAll(closing(ending));
                endings.put(start.get(start.size() - 1), ending);
            }
        }
        return start;
    }

    /** If the vehicle can still end at the stop to which it is committed, or go on, each choice follows a leg with what they have in common. */
    private List<Integer> underWay() {
        List<Origin> lasts = followCommitted();
        List<Integer> options = new ArrayList<>();
        for (Origin last : lasts) {
            committed.set(committed.size() - 1, last);
            List<Integer> next = successors(last);
            if (!next.isEmpty() || isEnd(last)) {
                Profile profile = CommittedSteps.fromNow(
                        committedSteps,
                        step -> profiles.get(profileOf(committed.get(step))),
                        nowS,
                        !isEnd(last) || standsBy(last));
                long cost = committed.stream()
                        .filter(origin -> origin.equals(last) || origin.ending() != null)
                        .mapToLong(origin -> origin.train().cost(origin.train().committed(), nowS, Leg.NEVER))
                        .sum();
                options.add(
                        addOwn(lasts.size() > 1 ? "under way " + legs.size() : "under way", profile, nowS, next, cost));
                note(last, legs.size() - 1);
            }
        }
        if (options.size() < 2) {
            return options;
        }
        List<Profile> each = options.stream()
                .map(leg -> profiles.get(legs.get(leg).profile()))
                .toList();
        return List.of(addOwn("under way", CommittedSteps.common(each), nowS, options, 0));
    }

    /** Notes the steps to which the vehicle is committed, and returns what the last of them can be. */
    private List<Origin> followCommitted() {
        List<Origin> lasts = List.of();
        Duty.Ending before = null;
        for (Duty duty = root; duty != null; duty = before == null ? null : before.next) {
            for (Step step : duty.train.committed()) {
                lasts = origins(duty, step.leg(), before);
                committed.add(new Origin(duty, step.leg(), before, null));
                committedSteps.add(step);
                before = null;
            }
            for (Origin last : lasts) {
                Duty.Ending ending = last.ending();
                if (ending != null
                        && ending.next != null
                        && !ending.next.train.committed().isEmpty()) {
                    committed.set(committed.size() - 1, last);
                    before = ending;
                }
            }
        }
        return lasts;
    }

    private int atPlatform(String track, List<Integer> next) {
        List<BlockUse> uses = root.train.profile(root.train.firstLegs(track).get(0)).standingBlocks().stream()
                .map(block -> new BlockUse(block, 0, 1, true))
                .toList();
        return addOwn("at the platform", new Profile("", 1, true, uses), nowS, next, 0);
    }

    /** Adds a leg that has no stored counterpart, departs exactly at a time and has a fixed cost. */
    private int addOwn(String id, Profile profile, int atS, List<Integer> next, long cost) {
        return addOwn(id, profile, atS, atS, next, always(atS, cost));
    }

    private int addOwn(String id, Profile profile, int earliestS, int latestS, List<Integer> next, Leg.Due due) {
        profiles.add(new Profile("s" + profiles.size(), profile.duration(), profile.halt(), profile.uses()));
        legs.add(new Leg(id, profiles.size() - 1, earliestS, latestS, next, due, Leg.Preference.NONE));
        origins.add(null);
        return legs.size() - 1;
    }

    private static Leg.Due always(int earliestS, long cost) {
        return cost == 0 ? Leg.Due.NONE : new Leg.Due(earliestS - 1, 0, Math.toIntExact(cost));
    }

    /** Without a situation every stored leg can be taken. Each keeps its number, so that exports list them as stored. */
    private void numberAsStored() {
        List<Origin> all = IntStream.range(0, root.train.legCount())
                .mapToObj(leg -> origins(root, leg, null).get(0))
                .toList();
        all.forEach(origin -> numbers.put(origin, origin.leg()));
        all.forEach(this::add);
    }

    /** A stored leg once for each ending that it leads to, and once for going on. */
    private static List<Origin> origins(Duty duty, int leg, Duty.@Nullable Ending before) {
        LegOption option = duty.train.option(leg);
        List<Origin> found = new ArrayList<>(1);
        boolean goesOn = !option.reachesStop();
        for (Duty.Ending ending : duty.endings) {
            goesOn |= option.nextStop() < ending.stop();
            if (option.reachesStop() && option.nextStop() == ending.stop()) {
                found.add(new Origin(duty, leg, before, ending));
            }
        }
        if (goesOn) {
            found.add(0, new Origin(duty, leg, before, null));
        }
        return found;
    }

    private List<Integer> numbered(Duty duty, List<Integer> ownLegs, Duty.@Nullable Ending before) {
        List<Integer> found = new ArrayList<>(ownLegs.size());
        for (int leg : ownLegs) {
            for (Origin origin : origins(duty, leg, before)) {
                Integer number = numbers.get(origin);
                if (number == null) {
                    number = add(origin);
                    note(origin, number);
                }
                if (number != DEAD_END) {
                    found.add(number);
                }
            }
        }
        return found;
    }

    private void note(Origin origin, int number) {
        numbers.put(origin, number);
        if (origin.ending() != null) {
            endings.put(number, origin.ending());
        }
    }

    private int add(Origin origin) {
        ConstrainedTrain part = origin.train();
        int leg = origin.leg();
        if (!part.offers(leg)) {
            return DEAD_END;
        }
        int profile = profileOf(origin);
        List<Integer> next = successors(origin);
        if (next.isEmpty() && !isEnd(origin)) {
            return DEAD_END;
        }
        int duty = duties.numberOf(origin.duty());
        String id = open ? Integer.toString(legs.size()) : (duty == 0 ? "" : duty + ":") + leg;
        boolean shunted = origin.before() != null
                && TurnProfiles.isShuntedTo(part.course(leg), origin.before().siding());
        int earliestS = Math.max(
                part.earliestS(leg, duty > 0 || part.isInside()),
                shunted ? nowS + 1 + Siding.SHUNT_S : Constraints.NO_TIME);
        OptionalInt dueS = part.dueArrivalS(leg);
        Leg.Due due = dueS.isEmpty()
                ? Leg.Due.NONE
                : new Leg.Due(
                        dueS.getAsInt() + dwellS(origin), part.constraints().weight(), 0);
        var added = new Leg(id, profile, earliestS, Leg.NEVER, next, due, part.preference(leg));
        legs.add(open && origin.ending() != null ? added.withEffort(effort(origin.ending())) : added);
        origins.add(origin);
        return legs.size() - 1;
    }

    private static int effort(Duty.Ending ending) {
        return (ending.change == null ? 0 : CHANGE_EFFORT) + (ending.siding() == null ? 0 : CHANGE_EFFORT);
    }

    private List<Integer> successors(Origin origin) {
        Duty.Ending ending = origin.ending();
        if (ending == null) {
            return numbered(origin.duty(), origin.option().next(), null);
        }
        if (ending.next != null) {
            String track = ending.siding() == null
                    ? origin.train().course(origin.leg()).toTrack()
                    : "";
            return numbered(ending.next, ending.next.train.firstLegs(track), ending);
        }
        // A leg has one due time, so each connection beyond the area gets a leg of no length after the last.
        List<Integer> next = closing(ending);
        boolean ahead = committed.isEmpty() || !origin.equals(committed.get(committed.size() - 1));
        for (Constraints.ExitConnection exit :
                ahead ? ending.train.exitConnections() : List.<Constraints.ExitConnection>of()) {
            var due = new Leg.Due(
                    ending.train.dueArrivalS(origin.leg()).orElseThrow() + dwellS(origin) + exit.bufferS(),
                    0,
                    exit.cost());
            next = List.of(addOwn(
                    "connection " + legs.size(),
                    new Profile("", 0, false, List.of()),
                    root.train.entryS(),
                    Leg.NEVER,
                    next,
                    due));
        }
        return next;
    }

    /** The leg of no length with which a working ends, if it needs one: to claim its trains, pay for those it does not run, or stand by. */
    List<Integer> closing(Duty.Ending ending) {
        return closings.computeIfAbsent(ending, key -> {
            long penaltyS = bestWorthS - ending.served.worthS();
            List<BlockUse> claims = ending.served.claims().stream()
                    .map(block -> new BlockUse(block, 0, 2 * LONGEST_S, false))
                    .toList();
            boolean runs = ending.train.constraints().runs();
            if (runs
                    && penaltyS == 0
                    && claims.isEmpty()
                    && ending.standsUntilS().isEmpty()) {
                return List.of();
            }
            int entryS = Math.max(root.train.entryS(), nowS + 1);
            int earliestS = Math.max(entryS, ending.standsUntilS().orElse(entryS));
            int latestS = claims.isEmpty() ? Leg.NEVER : entryS + LONGEST_S;
            int leg = addOwn(
                    "end " + legs.size(),
                    new Profile("", 0, false, claims),
                    earliestS,
                    latestS,
                    List.of(),
                    always(earliestS, penaltyS));
            boolean dropsATrain = !runs || (ending.change == null && penaltyS > 0);
            legs.set(leg, legs.get(leg).withEffort(dropsATrain ? CHANGE_EFFORT : 0));
            return List.of(leg);
        });
    }

    private static boolean isEnd(Origin origin) {
        return origin.ending() != null && origin.ending().next == null;
    }

    private boolean standsBy(Origin origin) {
        return origin.ending() != null && origin.ending().standsUntilS().orElse(nowS) > nowS;
    }

    int durationS(int leg) {
        return profiles.get(legs.get(leg).profile()).duration();
    }

    private int dwellS(Origin origin) {
        return profiles.get(profileOf(origin)).duration() - origin.runningS();
    }

    private int profileOf(Origin origin) {
        return turnProfiles.of(origin.train().storedLeg(origin.leg()), origin.before(), origin.ending());
    }

    private String names(String separator) {
        return root.chain().stream().map(duty -> duty.train.name()).collect(Collectors.joining(separator));
    }

    private NoPlanException stranded() {
        boolean several = root.chain().size() > 1;
        return new NoPlanException("Proven impossible: " + names(" and ")
                + (several ? " have no track in common for their turnaround, or cannot reach" : " cannot reach")
                + " the tracks given for " + (several ? "them" : "it") + ". Check its position and its tracks.");
    }
}
