package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Step;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * An exact outline, with a part for each leg. A leg's <em>layer</em> is the most legs that can come before it. No path has
 * two legs of one layer, so they share the event of their departure. A path that leaps over layers takes a further part
 * for the leap, and the events in between have the time of its next departure.
 */
final class LegOutline extends Outline {
    private static final int NEAR_LAYERS = 4;

    private final UsableLegs legs;
    private final TrainGraph graph;
    private final int[] layerOf;
    private final int[] partOf;
    private final List<List<Integer>> layers = new ArrayList<>();
    private final Map<Leap, Integer> leaps = new HashMap<>();

    /** The layers that some path has no leg in. */
    private final BitSet avoidable = new BitSet();

    private record Leap(int fromLayer, int toLeg) {}

    LegOutline(UsableLegs legs) {
        super(legs.graph().number());
        this.legs = legs;
        graph = legs.graph();
        layerOf = new int[graph.legCount()];
        partOf = new int[graph.legCount()];
        for (int leg : legs.inOrder()) {
            layerOf[leg] = legs.previous(leg).stream()
                    .mapToInt(before -> layerOf[before] + 1)
                    .max()
                    .orElse(0);
            if (layerOf[leg] == layers.size()) {
                layers.add(new ArrayList<>());
            }
            partOf[leg] = addPart();
            layers.get(layerOf[leg]).add(partOf[leg]);
        }
        legs.inOrder().forEach(this::link);
        IntStream.range(0, layers.size()).forEach(this::addLayer);
        findUnavoidableParts();
    }

    @Override
    boolean isExact() {
        return true;
    }

    @Override
    long leastBetween(Visit claimed, Visit released) {
        // A part's visits do not say which leg they are of, so a held one counts from the quickest leg of the layer.
        return released.releaseOffset()
                - claimed.claimOffset()
                + (released.release() == claimed.claim() ? 0 : quickest(claimed.claim()));
    }

    @Override
    List<Integer> alternatives(int part) {
        return part < legs.inOrder().size() ? layers.get(layerOf[legOf(part)]) : List.of(part);
    }

    @Override
    List<Integer> near(int part) {
        int layer = layerOf[legOf(part)];
        return layers
                .subList(Math.max(0, layer - NEAR_LAYERS), Math.min(layers.size(), layer + NEAR_LAYERS + 1))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    @Override
    Timing timingOf(TrainPath path) {
        var route = new BitSet();
        long[] times = new long[layers.size()];
        int filled = 0;
        for (int step = 0; step < path.length(); step++) {
            int layer = layerOf[path.leg(step)];
            route.set(partOf[path.leg(step)]);
            Optional.ofNullable(leaps.get(new Leap(filled - 1, path.leg(step)))).ifPresent(route::set);
            Arrays.fill(times, filled, times.length, path.departure(step));
            filled = layer + 1;
        }
        return new Timing(route, times);
    }

    @Override
    Optional<List<Step>> stepsOf(Timing timing) {
        return Optional.of(timing.route().stream()
                .filter(part -> part < legs.inOrder().size())
                .map(this::legOf)
                .mapToObj(leg -> new Step(leg, (int) Math.min(Integer.MAX_VALUE, timing.times()[layerOf[leg]])))
                .toList());
    }

    private int legOf(int part) {
        return legs.inOrder().get(part);
    }

    private void link(int leg) {
        Part part = parts.get(partOf[leg]);
        int layer = layerOf[leg];
        if (legs.isStart(leg)) {
            starts.add(partOf[leg]);
            avoidable.set(0, layer);
        }
        if (legs.isEnd(leg)) {
            part.mayEnd = true;
            avoidable.set(layer + 1, layers.size());
        }
        for (int next : legs.next(leg)) {
            avoidable.set(layer + 1, layerOf[next]);
            part.next.add(
                    layerOf[next] == layer + 1
                            ? partOf[next]
                            : leaps.computeIfAbsent(new Leap(layer, next), this::addLeap));
        }
    }

    private int addLeap(Leap leap) {
        int part = addPart();
        parts.get(part).next.add(partOf[leap.toLeg()]);
        gaps.add(new Gap(layerOf[leap.toLeg()], leap.fromLayer() + 1, 0, part, ALWAYS));
        return part;
    }

    private void addLayer(int layer) {
        List<Integer> own = layers.get(layer).stream().map(this::legOf).toList();
        List<Integer> timed = avoidable.get(layer) ? legs.inOrder() : own;
        events.add(new Range(
                timed.stream().mapToLong(legs::earliest).min().orElseThrow(),
                timed.stream().mapToLong(legs::latest).max().orElseThrow()));
        // The events after a path's last leg have the time of its departure.
        boolean alwaysRun = !avoidable.get(layer) && own.stream().noneMatch(legs::isEnd);
        long least = alwaysRun ? quickest(layer) : 0;
        if (layer + 1 < layers.size()) {
            gaps.add(new Gap(layer, layer + 1, least, ALWAYS, ALWAYS));
        }
        own.forEach(leg -> addLeg(leg, least));
    }

    private long quickest(int layer) {
        return layers.get(layer).stream()
                .mapToLong(part -> graph.duration(legOf(part)))
                .min()
                .orElseThrow();
    }

    private void addLeg(int leg, long leastOfLayer) {
        int layer = layerOf[leg];
        int duration = graph.duration(leg);
        Part part = parts.get(partOf[leg]);
        part.windowEvent = layer;
        part.setWindows(legs.departures(leg));
        if (!legs.isEnd(leg) && duration > leastOfLayer) {
            gaps.add(new Gap(layer, layer + 1, duration, partOf[leg], ALWAYS));
        }
        if (!legs.isEnd(leg) && !legs.halts(leg)) {
            gaps.add(new Gap(layer + 1, layer, -duration, partOf[leg], ALWAYS));
        }
        for (BlockUse use : graph.uses(leg)) {
            part.visits.add(
                    use.held() && legs.halts(leg)
                            ? new Visit(use.block(), layer, use.from(), layer + 1, (long) use.to() - duration)
                            : new Visit(use.block(), layer, use.from(), layer, use.to()));
        }
        Leg.Due due = graph.leg(leg).due();
        if (due.weight() > 0 || due.penalty() > 0) {
            int perSecond = graph.ticksPerSecond();
            long dueS = Math.floorDiv((long) due.time() - duration, perSecond);
            charges.add(new Charge(layer, partOf[leg], layer, dueS, due.weight(), due.penalty() / perSecond));
        }
    }
}
