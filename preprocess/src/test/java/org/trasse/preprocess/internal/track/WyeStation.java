package org.trasse.preprocess.internal.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Fingerprint;
import org.trasse.model.Units;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.TrackPlan;
import org.trasse.model.profile.Block;
import org.trasse.model.situation.LineWork;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;

/**
 * A small track model that is nothing like the derived layout. Station M has three throats, its lines have names
 * instead of numbers, and its track 2 is a loop that is 400 m longer than track 1.
 *
 * <pre>
 *                      .------ track 2 ------.      .---- "Coast" ---- E
 *   W ---- "Main" ----+------- track 1 -------+----+
 *                                                   '---- "2630a" ---- S
 * </pre>
 */
final class WyeStation implements TrackModel, StationTracks {
    static final Link FROM_WEST = new Line("W", "M", "Main");
    static final Link TO_EAST = new Line("M", "E", "Coast");
    static final Link TO_SOUTH = new Line("M", "S", "2630a");
    private static final int BLOCK_M = 2000;
    private static final int THROAT_M = 100;

    private record Line(String from, String to, String name) implements Link {
        @Override
        public boolean isWrongTrack() {
            return false;
        }

        @Override
        public Link regular() {
            return this;
        }
    }

    @Override
    public TrackRoute trackRoute(List<Link> route, Map<Integer, Integer> tracks) {
        List<BlockSection> sections = new ArrayList<>();
        List<TrackRoute.Waypoint> waypoints = new ArrayList<>();
        var first = (Line) route.get(0);
        waypoints.add(new TrackRoute.Waypoint(first.from(), LineId.named(first.name()), 0, 0, THROAT_M));
        Block start = trackBlock(first.from(), tracks.getOrDefault(0, 0));
        sections.add(new BlockSection(List.of(start), -start.lengthM(), -start.lengthM(), 0, 0));
        int x = 0;
        for (Link link : route) {
            var line = (Line) link;
            int exitSignalM = x;
            x = append(sections, throat(line.from(), line), x, x);
            for (int number = 1; number <= 3; number++) {
                x = append(sections, openLine(line, number), number == 1 ? exitSignalM : x, x);
            }
            int entrySignalM = x;
            x = append(sections, throat(line.to(), line), entrySignalM, x);
            x = append(sections, trackBlock(line.to(), tracks.getOrDefault(waypoints.size(), 0)), entrySignalM, x);
            waypoints.add(new TrackRoute.Waypoint(line.to(), LineId.named(line.name()), entrySignalM, x, THROAT_M));
        }
        return new TrackRoute(sections, List.of(new SpeedLimit(0, x, Units.mps(100))), List.of(), waypoints, List.of());
    }

    private static int append(List<BlockSection> sections, Block block, int signalM, int fromM) {
        sections.add(new BlockSection(List.of(block), signalM, fromM, fromM + block.lengthM(), 0));
        return fromM + block.lengthM();
    }

    private static Block trackBlock(String point, int track) {
        return Block.ofTrack(point, Integer.toString(track + 1), 500 + 400 * track, false);
    }

    private static Block throat(String point, Line line) {
        return new Block(point + " throat " + line.name(), Block.Kind.CROSSING, point, THROAT_M, false);
    }

    private static Block openLine(Line line, int number) {
        return new Block(line.name() + " " + number, Block.Kind.OPEN_LINE, line.from(), "", line.to(), BLOCK_M, false);
    }

    @Override
    public Stream<Block> trackBlocks() {
        return Stream.of(TO_EAST, TO_SOUTH)
                .flatMap(out -> Stream.of(0, 1)
                        .map(track -> trackRoute(List.of(FROM_WEST, out), Map.of(0, track, 1, track, 2, track))))
                .flatMap(route -> route.blockSections().stream())
                .flatMap(section -> section.blocks().stream());
    }

    @Override
    public OperatingPoint point(String code) {
        return new OperatingPoint(code, code, OperatingPoint.Kind.STATION, null, List.of());
    }

    @Override
    public Optional<StationTracks> station(String point) {
        return Optional.of(this);
    }

    @Override
    public boolean isJunction(String point) {
        return false;
    }

    @Override
    public boolean reverses(Link in, Link out) {
        return false;
    }

    @Override
    public void addTo(Fingerprint fingerprint, List<Link> route) {
        fingerprint.add(route.toString());
    }

    @Override
    public List<Diversion> diversions(Diversion.Request request, List<WorkSite> closures) {
        return List.of();
    }

    /** A work always covers the middle block of the line to the east, and no train can get past it. */
    @Override
    public WorkSite workSite(LineWork work, int number) {
        return new WorkSite() {
            @Override
            public LineWork work() {
                return work;
            }

            @Override
            public Set<Block> blocks() {
                return Set.of(openLine((Line) TO_EAST, 2));
            }

            @Override
            public boolean liesUnder(Link link) {
                return link.equals(TO_EAST);
            }

            @Override
            public Link adapt(Link link) {
                return link;
            }

            @Override
            public boolean restricts(Link link) {
                return false;
            }
        };
    }

    @Override
    public List<TrackPlan.Track> tracks() {
        return List.of(new TrackPlan.Track("1", 400, 500, false), new TrackPlan.Track("2", 400, 900, false));
    }

    @Override
    public int throughTrack(@Nullable Link in, @Nullable Link out) {
        return 0;
    }

    @Override
    public boolean connects(@Nullable Link in, int track, @Nullable Link out) {
        return true;
    }

    @Override
    public List<Integer> nearest(int track, IntPredicate test, int count) {
        return IntStream.of(track, 1 - track).filter(test).limit(count).boxed().toList();
    }
}
