package org.trasse.dispatch.simulation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.Pace;

/**
 * Finds the legs that a vehicle takes under its orders of way. What no order mentions is as booked. Where the track does
 * not allow all of that, tracks at stops count most, then halts, then the route, and the pace least. Thread-safe.
 */
final class WayFinder {
    private static final long OTHER_TRACK = 1L << 50;
    private static final long RUNNING_ON = 1L << 44;
    private static final long OTHER_HALT = 1L << 40;
    private static final long OTHER_LINE = 1L << 34;
    private static final long OTHER_BLOCK = 1L << 26;
    private static final long TOO_FAST = 1L << 20;
    private static final long OTHER_PACE = 1L << 10;

    /** What is ordered outweighs what is booked, since one order can force others, as at the halts along a wrong track. */
    private static final long ORDERED = 16;

    private static final long UNREACHED = Long.MAX_VALUE;

    private final Vehicle vehicle;
    private final List<Order.OfWay> orders;
    private final long[] misfits;
    private final Order.@Nullable Speed[] advice;
    private final Map<Driving, Way> byDriving = new ConcurrentHashMap<>();
    private final BitSet longStages;
    private final Driving alone;

    WayFinder(Vehicle vehicle, List<Order.OfWay> orders, Closures closures) {
        this.vehicle = vehicle;
        this.orders = orders;
        advice = new Order.Speed[vehicle.stageCount()];
        for (Order.OfWay order : orders) {
            if (order instanceof Order.Speed speed) {
                advice[vehicle.stage(speed.train(), speed.section())] = speed;
            }
        }
        misfits = new long[vehicle.legCount()];
        for (int number = 0; number < misfits.length; number++) {
            StoredLeg leg = vehicle.stored(number);
            misfits[number] = leg == null ? 0 : ofTracks(leg) + ofHalt(leg) + ofRoute(leg, number);
        }
        longStages = way(Driving.AS_BOOKED).longStages();
        alone = drivingAlone(closures);
    }

    /** How it is driven if no other train is in its way. */
    Driving alone() {
        return alone;
    }

    Way way(Driving driving) {
        Way way = byDriving.get(driving);
        return way != null ? way : byDriving.computeIfAbsent(driving, key -> new Way(vehicle, bestLegs(key)));
    }

    /** Where the driver hurries, given the start of each run: wherever the train is late, or its way would make it so. */
    BitSet hurried(Way way, IntUnaryOperator startS, Driving driving) {
        BitSet stages = way.lateStages(startS, driving);
        stages.or(longStages);
        return stages;
    }

    private Driving drivingAlone(Closures closures) {
        Driving driving = Driving.AS_BOOKED;
        // Each round settles at least one more stage, since a stage depends only on those before it.
        for (int round = 0; round <= 2 * vehicle.stageCount(); round++) {
            Way way = way(driving);
            Driving next = driving.hurrying(hurried(way, way::aloneS, driving));
            for (int claim = 0; claim < way.claims() && next.equals(driving); claim++) {
                int block = way.block(claim);
                int stage = way.stageOfClaim(claim);
                if (stage >= 0
                        && closures.any(block)
                        && vehicle.isRestriction(block)
                        && closures.freeFrom(
                                        block,
                                        way.aloneS(way.claimRun(claim)) + way.claimS(claim),
                                        way.aloneS(way.releaseRun(claim)) + way.releaseS(claim))
                                .isPresent()) {
                    next = driving.slowingIn(stage);
                }
            }
            if (next.equals(driving)) {
                break;
            }
            driving = next;
        }
        return driving;
    }

    private long ofTracks(StoredLeg leg) {
        int firstStop = vehicle.scenario().constraints().of(leg.train()).firstStop();
        return (leg.option().reachesStop()
                        ? ofTrack(
                                leg.train(),
                                leg.option().nextStop(),
                                leg.course().toTrack())
                        : 0)
                + (leg.option().leavesStop() && leg.section() == firstStop
                        ? ofTrack(leg.train(), firstStop, leg.course().fromTrack())
                        : 0);
    }

    private long ofTrack(int train, int stop, String track) {
        for (Order.OfWay order : orders) {
            if (order instanceof Order.OtherPlatform platform && platform.train() == train && platform.stop() == stop) {
                return platform.track().equals(track) ? 0 : ORDERED * OTHER_TRACK;
            }
        }
        return vehicle.booked(train).trackAt(stop).equals(track) ? 0 : OTHER_TRACK;
    }

    private long ofHalt(StoredLeg leg) {
        if (!leg.haltsOnTheWay()) {
            return 0;
        }
        String point = leg.course().endPoint();
        // A booked halt must not draw a train off the route that it has been given.
        String wanted = blocksOffOrderedRoute(leg).orElse(0) > 0
                ? null
                : vehicle.booked(leg.train()).halts(leg.section()).get(point);
        for (Order.OfWay order : orders) {
            if (isFor(order, leg) && order.point().equals(point)) {
                if (order instanceof Order.ExtraHalt halt) {
                    wanted = halt.track();
                } else if (order instanceof Order.NoHalt) {
                    wanted = null;
                }
            }
        }
        return leg.course().toTrack().equals(wanted) ? -OTHER_HALT : OTHER_HALT;
    }

    private OptionalInt blocksOffOrderedRoute(StoredLeg leg) {
        for (Order.OfWay order : orders) {
            if (order instanceof Order.OtherRoute route && isFor(route, leg)) {
                return OptionalInt.of(vehicle.blocksBeyond(leg, route.blocks()::contains));
            }
        }
        return OptionalInt.empty();
    }

    private long ofRoute(StoredLeg leg, int number) {
        OptionalInt offOrdered = blocksOffOrderedRoute(leg);
        if (offOrdered.isPresent()) {
            return OTHER_BLOCK * offOrdered.getAsInt();
        }
        int unbooked = vehicle.unbookedBlocks(number);
        return OTHER_BLOCK * unbooked
                + (unbooked > 0 && vehicle.booked(leg.train()).isLeftBy(leg) ? OTHER_LINE : 0);
    }

    private static boolean isFor(Order.OfWay order, StoredLeg leg) {
        return order.train() == leg.train() && order.section() == leg.section();
    }

    private long ofPace(int number, Driving driving) {
        StoredLeg leg = vehicle.stored(number);
        if (leg == null) {
            return 0;
        }
        int stage = vehicle.stageOf(number);
        Order.Speed speed = advice[stage];
        if (speed != null) {
            return speed.legs().contains(leg.number()) ? 0 : ofPace(leg, speed.pace());
        }
        boolean tooFast = driving.restricted().get(stage)
                && leg.profile().uses().stream().anyMatch(use -> vehicle.isRestriction(use.block()));
        if (driving.hurried().get(stage)) {
            return (tooFast ? TOO_FAST : 0)
                    + 4L * leg.profile().duration()
                    + stepsBetween(leg.option().pace(), Pace.FASTEST);
        }
        boolean booked = vehicle.booked(leg.train()).departureS(leg.number()).isPresent();
        return (tooFast ? TOO_FAST : 0)
                + (booked ? 0 : ofPace(leg, vehicle.bookedStage(stage).pace()));
    }

    private static long ofPace(StoredLeg leg, Pace wanted) {
        return 1 + OTHER_PACE * stepsBetween(leg.option().pace(), wanted);
    }

    private static int stepsBetween(Pace pace, Pace other) {
        return pace == other ? 0 : pace == Pace.BOOKED || other == Pace.BOOKED ? 1 : 2;
    }

    /** A shortest path. Until a train that is under way first halts, its times are fixed, and rule out the legs that it is too early for. */
    private int[] bestLegs(Driving driving) {
        int count = vehicle.legCount();
        long[] least = new long[count];
        int[] before = new int[count];
        int[] fixedS = new int[count];
        Arrays.fill(least, UNREACHED);
        for (int leg : vehicle.startLegs()) {
            least[leg] = 0;
            before[leg] = -1;
            fixedS[leg] = vehicle.leg(leg).latest();
        }
        int last = -1;
        for (int leg : vehicle.runningOrder()) {
            if (least[leg] == UNREACHED) {
                continue;
            }
            boolean fixed = fixedS[leg] != Leg.NEVER;
            least[leg] += misfits[leg] + ofPace(leg, driving) + (fixed && driving.stopsShort() ? RUNNING_ON : 0);
            Profile profile = vehicle.profile(leg);
            int endS = fixed && !profile.halt() ? fixedS[leg] + profile.duration() : Leg.NEVER;
            for (int next : vehicle.next(leg)) {
                if (least[leg] < least[next] && vehicle.leg(next).earliest() <= endS) {
                    least[next] = least[leg];
                    before[next] = leg;
                    fixedS[next] = endS;
                }
            }
            last = vehicle.next(leg).length == 0 && (last < 0 || least[leg] < least[last]) ? leg : last;
        }
        Deque<Integer> legs = new ArrayDeque<>();
        for (int leg = last; leg >= 0; leg = before[leg]) {
            legs.addFirst(leg);
        }
        return legs.stream().mapToInt(Integer::intValue).toArray();
    }
}
