package org.trasse.preprocess.internal.survey;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.profile.Block;

/**
 * Divides the track into the sections that are set and released one by one. Each junction is one, and so is the plain
 * track from one junction or main signal to the next. A network with detectors is divided at those instead. Two routes
 * then exclude each other just if they share a block.
 */
final class Blocks {
    /** Shorter track beside a junction is part of its throat. */
    private static final int THROAT_M = 300;

    /** A platform that ends this near to a signal or a junction needs no block boundary of its own. */
    private static final int NEAR_BOUNDARY_M = 150;

    private final Rails rails;
    private final boolean detectors;
    private final Set<Joint> boundaries = new HashSet<>();
    private final Map<Joint, String> nearestPoint = new HashMap<>();
    private final Map<String, Integer> namesInUse = new HashMap<>();

    private Blocks(Rails rails, boolean detectors) {
        this.rails = rails;
        this.detectors = detectors;
    }

    static void assign(Rails rails, List<Site> sites) {
        var blocks = new Blocks(
                rails, rails.joints.stream().anyMatch(joint -> joint.node.kind() == TrackGraph.NodeKind.DETECTOR));
        blocks.findBoundaries(sites);
        blocks.findNearestPoints(sites);
        blocks.assign();
    }

    private void findBoundaries(List<Site> sites) {
        rails.joints.stream()
                .filter(joint -> detectors
                        ? joint.node.kind() == TrackGraph.NodeKind.DETECTOR
                        : joint.isJunction() || joint.hasMainSignal())
                .forEach(boundaries::add);
        for (Platform platform : sites.stream()
                .filter(site -> !site.isEdge())
                .flatMap(site -> site.platforms().stream())
                .filter(Platform::isStationTrack)
                .toList()) {
            Stream.ofNullable(platform.division).forEach(boundaries::add);
            for (Platform.Side side : platform.sides()) {
                int doneM = 0;
                Rail rail = side.last();
                while (rail != null && !boundaries.contains(rail.to) && doneM <= NEAR_BOUNDARY_M) {
                    rail = rail.onward();
                    doneM += rail == null ? 0 : rail.platform != null ? Integer.MAX_VALUE / 2 : rail.lengthM();
                }
                if (doneM > NEAR_BOUNDARY_M || (rail == null && detectors)) {
                    boundaries.add(side.last().to);
                }
            }
        }
    }

    /** Along the track, and not as the crow flies. An edge of the map counts only where no station can be reached. */
    private void findNearestPoints(List<Site> sites) {
        record Reached(Joint joint, String point, long distanceM) {}
        Queue<Reached> open = new PriorityQueue<>(Comparator.comparingLong(Reached::distanceM));
        sites.forEach(site -> site.platforms()
                .forEach(platform -> platform.sides()
                        .forEach(side -> open.add(
                                new Reached(side.last().to, site.code(), site.isEdge() ? Integer.MAX_VALUE : 0)))));
        while (!open.isEmpty()) {
            Reached at = open.poll();
            if (nearestPoint.putIfAbsent(at.joint(), at.point()) == null) {
                at.joint()
                        .leaving
                        .forEach(rail -> open.add(new Reached(rail.to, at.point(), at.distanceM() + rail.lengthM())));
            }
        }
    }

    private void assign() {
        var together = new UnionFind<>(new LinkedHashSet<>(rails.all));
        rails.all.forEach(rail -> together.union(rail, rail.reverse()));
        for (Joint joint : rails.joints) {
            List<Rail> joined = boundaries.contains(joint) ? List.of() : joinedAt(joint);
            joined.forEach(rail -> together.union(joined.get(0), rail));
        }
        for (List<Rail> section : rails.all.stream()
                .filter(rail -> rail.forward)
                .collect(Collectors.groupingBy(together::find, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            Block block = blockOf(section);
            section.forEach(rail -> {
                rail.block = block;
                rail.reverse().block = block;
            });
        }
        for (Joint joint :
                rails.joints.stream().filter(each -> each.leaving.size() > 2).toList()) {
            TrackGraph.Node node = joint.node;
            String point = nearestPoint.getOrDefault(joint, "");
            String name = point
                    + (node.kind() == TrackGraph.NodeKind.CROSSING ? " crossing " : " switch ")
                    + (node.name().isEmpty() ? node.source() : node.name());
            joint.block = boundaries.contains(joint)
                    ? new Block(unique(name), Block.Kind.CROSSING, point, 0, node.derived())
                    : joinedAt(joint).get(0).block;
        }
    }

    /** A switch into a yard belongs to its running track. */
    private List<Rail> joinedAt(Joint joint) {
        return joint.leaving.stream()
                .filter(rail -> detectors || joint.leaving.size() == 2 || !rail.isYard())
                .toList();
    }

    private Block blockOf(List<Rail> section) {
        int lengthM = Rail.lengthM(section);
        Rail longest = Collections.max(section, Comparator.comparingInt(rail -> rail.lengthM()));
        Optional<Platform> platform = section.stream()
                .flatMap(rail -> Stream.ofNullable(rail.platform))
                .filter(each -> each.isStationTrack()
                        && each.sides().stream()
                                .noneMatch(side -> side.last().to.node.kind() == TrackGraph.NodeKind.OPEN_END
                                        && each.track.platformM() == 0))
                .findFirst();
        if (platform.isPresent()) {
            Platform own = platform.get();
            return new Block(
                    unique(own.point + " track " + own.track.name()),
                    Block.Kind.STATION_TRACK,
                    own.point,
                    own.track.name(),
                    "",
                    lengthM,
                    own.track.derived());
        }
        String point = nearestPoint.getOrDefault(longest.from, "");
        List<Rail> bothWays = section.stream()
                .flatMap(rail -> Stream.of(rail, rail.reverse()))
                .toList();
        if (lengthM < THROAT_M * (detectors ? 3 : 1) && bothWays.stream().anyMatch(rail -> rail.to.isJunction())) {
            return new Block(unique(point + " " + longest.source()), Block.Kind.CROSSING, point, lengthM, false);
        }
        boolean derived = bothWays.stream()
                .flatMap(rail -> rail.from.leaving.stream().map(Rail::reverse))
                .anyMatch(rail -> rail.signal != null
                        && rail.signal.derived()
                        && !rail.againstUsualDirection
                        && rail.platform == null);
        String towards = longest.againstUsualDirection
                ? nextPoint(longest.reverse())
                : longest.reverse().againstUsualDirection ? nextPoint(longest) : "";
        return new Block(
                unique(longest.features().line() + " near " + point + " " + longest.source()),
                Block.Kind.OPEN_LINE,
                point,
                "",
                towards,
                lengthM,
                derived);
    }

    private String nextPoint(Rail first) {
        Set<Rail> seen = new HashSet<>();
        for (Rail rail = first; rail != null && seen.add(rail); rail = rail.straightOn()) {
            if (rail.platform != null) {
                return rail.platform.point;
            }
        }
        return nearestPoint.getOrDefault(first.to, "");
    }

    private String unique(String name) {
        int count = namesInUse.merge(name.strip(), 1, Integer::sum);
        return name.strip() + (count == 1 ? "" : " #" + count);
    }
}
