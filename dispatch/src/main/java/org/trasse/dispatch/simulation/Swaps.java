package org.trasse.dispatch.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.Constraints;

/** Compares the sequences of a plan with the booked ones. */
final class Swaps {
    private final Plan plan;
    private final Movements movements;
    private final int[] startsS;

    private Swaps(Plan plan, List<Vehicle> vehicles, int blocks) {
        this.plan = plan;
        var ways = new Way[vehicles.size()];
        Arrays.setAll(
                ways,
                vehicle -> new Way(
                        vehicles.get(vehicle),
                        plan.paths().get(vehicle).stream().mapToInt(Step::leg).toArray()));
        movements = new Movements(ways, blocks, Variation.NONE);
        startsS = new int[movements.nodes()];
        for (int vehicle = 0; vehicle < ways.length; vehicle++) {
            for (int step = 0; step < ways[vehicle].steps(); step++) {
                startsS[movements.node(vehicle, ways[vehicle].runOf(step))] =
                        departureS(vehicle, step) - ways[vehicle].beginS(step);
            }
        }
    }

    /** In the order of time. Those that follow from a route that is set already are left out, since nobody can decide them. */
    static List<Swap> in(Plan plan, List<Vehicle> vehicles, int blocks) {
        return new Swaps(plan, vehicles, blocks).find();
    }

    private List<Swap> find() {
        List<Swap> swaps = new ArrayList<>();
        for (int block = 0; block < movements.blocks(); block++) {
            for (int at = movements.firstOn(block); at < movements.firstOn(block + 1); at++) {
                int claim = movements.bookedAt(at);
                for (int later = at + 1; later < movements.firstOn(block + 1); later++) {
                    int other = movements.bookedAt(later);
                    if (claimS(other) < claimS(claim)
                            && movements.vehicleOf(other) != movements.vehicleOf(claim)
                            && !isForced(claim, other)) {
                        swaps.add(swap(claim, other));
                    }
                }
            }
        }
        swaps.sort(Comparator.comparingInt(Swap::timeS));
        return swaps;
    }

    private boolean isForced(int claim, int other) {
        Way way = movements.wayOf(claim);
        int own = movements.own(claim);
        return movements.isCommitted(other) && way.aloneS(way.releaseRun(own)) + way.releaseS(own) > claimS(other);
    }

    private Swap swap(int claim, int other) {
        StoredLeg leg = movements.wayOf(claim).storedLegOf(movements.own(claim));
        StoredLeg otherLeg = movements.wayOf(other).storedLegOf(movements.own(other));
        var meeting = new Order.Meeting(movements.block(claim), movements.bookedS(claim), movements.bookedS(other));
        int otherStep = movements.wayOf(other).stepOf(movements.own(other));
        int byS =
                Math.min(departureS(movements.vehicleOf(other), otherStep) - leadS(other, otherStep), heldFromS(claim));
        return new Swap(leg, otherLeg, meeting, pointOf(claim, leg), claimS(claim), byS);
    }

    /** When the route for the run that makes a claim would be set, if the train did not wait before it. Never if it does not. */
    private int heldFromS(int claim) {
        Way way = movements.wayOf(claim);
        int node = movements.claimNode(claim);
        int run = movements.runOf(node);
        int readyS =
                Math.max(way.aloneS(run), run == 0 ? Constraints.NO_TIME : startsS[node - 1] + way.durationS(run - 1));
        int first = IntStream.range(0, way.steps())
                .filter(step -> way.runOf(step) == run)
                .findFirst()
                .orElseThrow();
        return readyS < startsS[node] ? readyS - leadS(claim, first) : Leg.NEVER;
    }

    private int leadS(int claim, int step) {
        Way way = movements.wayOf(claim);
        StoredLeg leg = way.vehicle().stored(way.leg(step));
        return leg == null
                ? 0
                : RouteSetting.leadS(way.vehicle().scenario().set(), leg.option(), way.isUnderWay() || step > 0);
    }

    /** A block of the open line belongs to the point where its line section begins, which may be far away. */
    private String pointOf(int claim, StoredLeg leg) {
        ProfileSet set = movements.wayOf(claim).vehicle().scenario().set();
        Block block = set.blocks().get(movements.block(claim));

        if (block.isAtPoint() && set.points().containsKey(block.point())) {
            return block.point();
        }
        Way way = movements.wayOf(claim);
        int vehicle = movements.vehicleOf(claim);
        int releaseS = startsS[movements.releaseNode(claim)] + movements.releaseOffsetS(claim);
        int middleS = (claimS(claim) + releaseS) / 2;
        String point = set.trains().get(leg.train()).stops().get(leg.section()).point();
        for (int step = 0; step < way.steps(); step++) {
            StoredLeg passed = way.vehicle().stored(way.leg(step));
            for (Course.Waypoint at : passed == null
                    ? List.<Course.Waypoint>of()
                    : passed.course().waypoints()) {
                point = departureS(vehicle, step) + at.timeS() <= middleS ? at.point() : point;
            }
        }
        return point;
    }

    private int departureS(int vehicle, int step) {
        return plan.paths().get(vehicle).get(step).departure();
    }

    private int claimS(int claim) {
        return startsS[movements.claimNode(claim)] + movements.claimOffsetS(claim);
    }
}
