package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Step;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/**
 * A relaxed outline for a train with a choice of speeds. A part is a run of blocks that the train takes all or none of. Where
 * a part touches the corridor, the claim and the release of each block are events. Of speeds and halts, little remains: the
 * least time from each claim to each release, the least cost from each claim on, and whether the train enters the part
 * from a standstill.
 */
final class BlockOutline extends Outline {
    private static final int NO_EVENT = -1;

    /** An event that every solution has, so that a part without events can be charged. */
    private static final int ORIGIN = 0;

    private final UsableLegs legs;
    private final TrainGraph graph;
    private final BlockVisits visits;
    private final int[] partOf;
    private final List<Integer> timedParts = new ArrayList<>();
    private final List<Integer> timedVisits = new ArrayList<>();

    /** The event of each visit's claim. That of its release is the next. */
    private final int[] claimOf;

    /** By the event of a claim, the least time to each event of a release. */
    private final Map<Integer, long[]> leastTimes = new HashMap<>();

    BlockOutline(UsableLegs legs, Corridor corridor) {
        super(legs.graph().number());
        this.legs = legs;
        graph = legs.graph();
        visits = new BlockVisits(legs);
        partOf = new int[visits.count()];
        claimOf = new int[visits.count()];
        Arrays.fill(claimOf, NO_EVENT);
        events.add(new Range(0, 0));
        List<VisitRuns.Run> runs = new VisitRuns(legs, visits).runs();
        runs.forEach(run -> addPart(run, corridor));
        starts.add(0);
        for (int visit : timedVisits) {
            leastTimes.put(claimOf[visit], constrain(partOf[visit], visit, visits.openings(visit)));
        }
        Map<Integer, List<Integer>> entrances = new HashMap<>();
        timedParts.forEach(
                part -> entrances.put(part, addEntrances(runs.get(part).visits().get(0))));
        for (int part = 0; part < runs.size(); part++) {
            for (int visit : runs.get(part).next()) {
                parts.get(part).next.addAll(entrances.getOrDefault(partOf[visit], List.of(partOf[visit])));
            }
        }
        findUnavoidableParts();
    }

    @Override
    boolean isExact() {
        return false;
    }

    @Override
    long leastBetween(Visit claimed, Visit released) {
        return java.util.Objects.requireNonNull(leastTimes.get(claimed.claim()))[released.release()];
    }

    @Override
    List<Integer> alternatives(int part) {
        return List.of(part);
    }

    @Override
    List<Integer> near(int part) {
        return timedParts;
    }

    @Override
    Timing timingOf(TrainPath path) {
        var route = new BitSet();
        long[] times = events.stream().mapToLong(Range::from).toArray();
        var claimed = new BitSet();
        route.set(starts.get(0));
        for (int step = 0; step < path.length(); step++) {
            int leg = path.leg(step);
            for (int i = 0; i < visits.on(leg).length; i++) {
                int visit = visits.on(leg)[i];
                BlockUse use = graph.uses(leg)[i];
                route.set(partOf[visit]);
                if (claimOf[visit] != NO_EVENT) {
                    if (!claimed.get(visit)) {
                        times[claimOf[visit]] = (long) path.departure(step) + use.from();
                    }
                    claimed.set(visit);
                    times[claimOf[visit] + 1] =
                            (long) path.departure(step) + use.to() + (use.held() ? path.waitAfter(step) : 0);
                }
            }
        }
        return new Timing(route, times);
    }

    @Override
    Optional<List<Step>> stepsOf(Timing timing) {
        return Optional.empty();
    }

    private void addPart(VisitRuns.Run run, Corridor corridor) {
        int part = addPart();
        parts.get(part).mayEnd = run.mayEnd();
        run.visits().forEach(visit -> partOf[visit] = part);
        if (run.visits().isEmpty()) {
            return;
        }
        double least = claims(visits.openings(run.visits().get(0))).stream()
                .mapToDouble(Pricer.Stretch::price)
                .min()
                .orElseThrow();
        if (least > 0) {
            charges.add(new Charge(0, part, ORIGIN, -1, 0, (long) least));
        }
        if (run.visits().stream().anyMatch(visit -> corridor.blocks().get(visits.block(visit)))) {
            timedParts.add(part);
            timedVisits.addAll(run.visits());
            run.visits().forEach(this::addEvents);
        }
    }

    private void addEvents(int visit) {
        int claim = events.size();
        claimOf[visit] = claim;
        List<Pricer.Stretch> claims = claims(visits.openings(visit));
        events.add(new Range(
                claims.stream().mapToLong(Pricer.Stretch::from).min().orElseThrow(),
                claims.stream().mapToLong(Pricer.Stretch::to).max().orElseThrow()));
        long soonest = visits.closings(visit).stream()
                .mapToLong(closing ->
                        (long) legs.earliest(closing.leg()) + closing.use().to())
                .min()
                .orElse(0);
        events.add(new Range(soonest, 4L * Leg.NEVER));
        Part part = parts.get(partOf[visit]);
        if (part.visits.isEmpty()) {
            part.windowEvent = claim;
            part.setWindows(claims);
        }
        part.visits.add(new Visit(visits.block(visit), claim, 0, claim + 1, 0));
    }

    /**
     * A train that starts from a standstill is slow after its claim, and one that is running cannot have waited just before.
     * If it has that choice at the first visit of a part, each gets a part without visits in front.
     */
    private List<Integer> addEntrances(int visit) {
        Map<Boolean, List<BlockVisits.Use>> byStart = visits.openings(visit).stream()
                .collect(Collectors.groupingBy(
                        opening -> legs.previous(opening.leg()).stream().allMatch(legs::halts)));
        if (byStart.size() == 1) {
            return List.of(partOf[visit]);
        }
        List<Integer> entrances = new ArrayList<>();
        for (List<BlockVisits.Use> openings : byStart.values()) {
            int entrance = addPart();
            parts.get(entrance).next.add(partOf[visit]);
            constrain(entrance, visit, openings);
            entrances.add(entrance);
        }
        return entrances;
    }

    /** Adds what follows from claiming a visit by one of some uses. Returns the least times to the events of releases. */
    private long[] constrain(int part, int visit, List<BlockVisits.Use> openings) {
        int claim = claimOf[visit];
        long[] byVisit = visits.leastFrom(openings);
        long[] byEvent = new long[events.size()];
        long[] known = leastTimes.get(claim);
        for (int released : timedVisits) {
            int release = claimOf[released] + 1;
            byEvent[release] = byVisit[released];
            if (byEvent[release] > (known == null ? UNBOUNDED : known[release])) {
                gaps.add(new Gap(claim, release, byEvent[release], part, partOf[released]));
            }
        }
        List<Pricer.Stretch> claims = claims(openings);
        claims.stream()
                .mapToLong(stretch -> (long) stretch.slope())
                .filter(weight -> weight > 0)
                .distinct()
                .forEach(weight -> charges.add(new Charge(0, part, claim, due(claims, weight), weight, 0)));
        return byEvent;
    }

    /** The earliest due time at which a charge with this weight is nowhere above the cost. */
    private static long due(List<Pricer.Stretch> claims, long weight) {
        double due = Double.NEGATIVE_INFINITY;
        for (Pricer.Stretch stretch : claims) {
            double last = stretch.price() + stretch.slope() * ((double) stretch.to() - stretch.from());
            due = Math.max(due, Math.max(stretch.from() - stretch.price() / weight, stretch.to() - last / weight));
        }
        return (long) Math.ceil(due);
    }

    /** The times at which some uses can claim their block, with the least cost of a path that does so. */
    private List<Pricer.Stretch> claims(List<BlockVisits.Use> openings) {
        List<Pricer.Stretch> claims = new ArrayList<>();
        for (BlockVisits.Use opening : openings) {
            int offset = opening.use().from();
            for (Pricer.Stretch stretch : legs.departures(opening.leg())) {
                claims.add(new Pricer.Stretch(
                        stretch.from() + offset, stretch.to() + offset, stretch.price(), stretch.slope()));
            }
        }
        return claims;
    }
}
