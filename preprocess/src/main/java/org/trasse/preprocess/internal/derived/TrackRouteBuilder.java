package org.trasse.preprocess.internal.derived;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.track.BlockSection;
import org.trasse.preprocess.internal.track.TrackRoute;

/** Lays out the block sections, speed limits, gradients and waypoints of one {@link TrackRoute}. */
final class TrackRouteBuilder {

    private static final int UNLIMITED = Integer.MAX_VALUE;

    private final DerivedLayout layout;
    private final Network network;
    private final Parameters parameters;
    private final List<LineLink> links;
    private final Map<Integer, Integer> tracks;
    private final int throatM;
    private final int divergingKmh;
    private final List<BlockSection> sections = new ArrayList<>();
    private final List<SpeedLimit> limits = new ArrayList<>();
    private final List<TrackRoute.Gradient> gradients = new ArrayList<>();
    private final List<TrackRoute.Waypoint> waypoints = new ArrayList<>();
    private final List<String> withoutRoute = new ArrayList<>();

    /** Where an open line begins on the route, and the part of it that counts, which a {@link Turnout} may cut short. */
    private record Extent(int originM, int fromM, int toM) {
        int clamp(int positionOnLineM) {
            return Math.max(fromM, Math.min(toM, originM + positionOnLineM));
        }

        boolean touches(int startOnLineM, int endOnLineM) {
            return originM + endOnLineM >= fromM && originM + startOnLineM <= toM;
        }
    }

    TrackRouteBuilder(DerivedLayout layout, List<LineLink> links, Map<Integer, Integer> tracks) {
        this.layout = layout;
        network = layout.network;
        parameters = layout.parameters;
        this.links = links;
        this.tracks = tracks;
        throatM = parameters.whole(Parameter.THROAT_M);
        divergingKmh = parameters.whole(Parameter.DIVERGING_KMH);
    }

    TrackRoute build() {
        LineLink first = links.get(0);
        addWaypoint(first.from(), first, 0, 0);
        int skipped = layout.openLine(first).links().indexOf(first.regular());
        int originM = skipped > 0 ? -layout.openLine(first).positionOfPoint(skipped) : leaveFirstStation(first);
        // A throat and the block behind it are one route, so that block's signal stands before the throat.
        int signalM = skipped > 0 ? originM : 0;
        for (int done = 0; done < links.size(); ) {
            OpenLine openLine = layout.openLine(links.get(done));
            List<LineLink> along = openLine.links();
            int before = done;
            int reached = skipped;
            while (done < links.size()
                    && reached < along.size()
                    && links.get(done).regular() == along.get(reached)) {
                done++;
                reached++;
            }
            boolean turnsOff = reached < along.size() && done < links.size();
            int endM = originM + (turnsOff ? openLine.positionOfPoint(reached) : openLine.lengthM());
            int startM = before > 0 && skipped > 0 ? originM + openLine.positionOfPoint(skipped) : originM;
            addOpenLine(openLine, new Extent(originM, startM, endM), signalM, skipped, links.subList(before, done));
            if (turnsOff || reached == along.size()) {
                Node node = layout.node(links.get(done - 1).to());
                originM = endM;
                skipped = 0;
                if (node instanceof Turnout turnout) {
                    OpenLine next = layout.openLine(links.get(done));
                    skipped = next.links().indexOf(links.get(done).regular());
                    originM -= skipped > 0 ? next.positionOfPoint(skipped) : 0;
                    signalM = cross(turnout, done, endM, turnsOff, skipped > 0);
                } else {
                    signalM = node instanceof Station station
                            ? cross(station, done, endM)
                            : cross((Junction) node, done, endM);
                }
            }
        }
        int lengthM = waypoints.get(waypoints.size() - 1).positionM();
        sections.removeIf(section -> section.signalM() >= lengthM);
        limits.removeIf(limit -> limit.fromM() >= lengthM || limit.toM() <= 0);
        return new TrackRoute(sections, limits, gradients, waypoints, withoutRoute);
    }

    /** Adds the first station track and its exit. Returns the position of the middle of the station. */
    private int leaveFirstStation(LineLink out) {
        var station = (Station) layout.node(out.from());
        int track = tracks.getOrDefault(0, station.throughTrack(null, out));
        boolean straight = !tracks.containsKey(0) || station.leavesStraight(track, out);
        int lengthM = station.trackLengthM();
        int exitKmh = station.exitKmh(track, out).orElse(usualKmh(straight));
        int overlapM = parameters.overlapM(Math.min(layout.openLine(out).speedKmhAt(0), exitKmh));
        if (!station.connects(null, track, out)) {
            withoutRoute.add(out.from());
        }
        sections.add(new BlockSection(List.of(station.trackBlock(track)), -lengthM - throatM, -lengthM, 0, overlapM));
        throat(station.exit(track, out), 0, throatM, exitKmh);
        return -lengthM / 2;
    }

    /** Adds the open line. The route skips so many of its links, and then takes those in {@code run}. */
    private void addOpenLine(OpenLine openLine, Extent extent, int firstSignalM, int skipped, List<LineLink> run) {
        int originM = extent.originM();
        int reached = skipped + run.size();
        for (int i = 0; i < run.size(); i++) {
            for (LineLink.Restriction restriction : run.get(i).restrictions()) {
                limit(
                        originM + openLine.position(skipped + i, restriction.fromM()),
                        originM + openLine.position(skipped + i, restriction.toM()),
                        restriction.speedKmh());
            }
        }
        for (Line.Section part : openLine.sections()) {
            if (!extent.touches(part.fromM(), part.toM())) {
                continue;
            }
            int fromM = extent.clamp(part.fromM());
            int toM = extent.clamp(part.toM());
            limits.add(new SpeedLimit(fromM, toM, Units.mps(part.speedKmh())));
            Double gradient = part.gradientPermille();
            if (gradient != null && gradient != 0) {
                gradients.add(new TrackRoute.Gradient(fromM, toM, gradient));
            }
        }
        int signalM = firstSignalM;
        for (OpenLine.OpenBlock block : run.stream().anyMatch(LineLink::isWrongTrack)
                ? withOtherTrack(openLine, originM, skipped, run)
                : openLine.blocks()) {
            if (!extent.touches(block.fromM() + 1, block.toM() - 1)) {
                continue;
            }
            int toM = extent.clamp(block.toM());
            if (toM > 0) {
                int overlapM = parameters.overlapM(openLine.speedKmhAt(block.toM()));
                sections.add(
                        new BlockSection(List.of(block.block()), signalM, extent.clamp(block.fromM()), toM, overlapM));
            }
            signalM = toM;
        }
        for (int after = skipped + 1;
                after <= Math.min(reached, openLine.links().size() - 1);
                after++) {
            LineLink link = openLine.links().get(after - 1);
            int positionM = originM + openLine.positionOfPoint(after);
            addWaypoint(link.to(), link, positionM, positionM);
        }
    }

    /** The blocks of a run that is partly on the other track. A crossover counts as lying at the nearest block boundary. */
    private List<OpenLine.OpenBlock> withOtherTrack(OpenLine openLine, int originM, int skipped, List<LineLink> run) {
        List<OpenLine.OpenBlock> opposite =
                new ArrayList<>(layout.openLine(openLine.first().reverse()).blocks());
        Collections.reverse(opposite);
        List<OpenLine.OpenBlock> blocks = new ArrayList<>();
        boolean wasWrong = run.get(0).isWrongTrack();
        for (OpenLine.OpenBlock own : openLine.blocks()) {
            int link = (int) IntStream.range(1, run.size())
                    .filter(i -> openLine.positionOfPoint(skipped + i) <= own.middleM())
                    .count();
            boolean wrong = run.get(link).isWrongTrack();
            if (wrong != wasWrong && own.tracks() > 1) {
                limit(originM + own.fromM() - throatM / 2, originM + own.fromM() + throatM / 2, divergingKmh);
            }
            wasWrong = wrong;
            if (!wrong) {
                blocks.add(own);
                continue;
            }
            for (OpenLine.OpenBlock other : opposite) {
                int fromM = Math.max(own.fromM(), openLine.lengthM() - other.toM());
                int toM = Math.min(own.toM(), openLine.lengthM() - other.fromM());
                if (fromM < toM) {
                    blocks.add(new OpenLine.OpenBlock(other.block(), fromM, toM, other.tracks()));
                }
            }
        }
        return blocks;
    }

    /** Adds the way into a station, its track, and the way out if any. Returns the position of the exit signal. */
    private int cross(Station station, int afterLinks, int middleM) {
        LineLink in = links.get(afterLinks - 1);
        LineLink out = afterLinks < links.size() ? links.get(afterLinks) : null;
        int through = station.throughTrack(in, out);
        int track = tracks.getOrDefault(afterLinks, through);
        boolean straight = out == null
                ? !tracks.containsKey(afterLinks) || station.entersStraight(in, track)
                : track == through && !changesLine(in, out);
        int exitM = middleM + station.trackLengthM() / 2;
        int entryM = exitM - station.trackLengthM() - throatM;
        OpenLine openLine = layout.openLine(in);
        int entryKmh = station.entryKmh(in, track).orElse(usualKmh(straight));
        int trackKmh = Math.min(openLine.speedKmhAt(openLine.lengthM()), entryKmh);
        throat(station.entry(in, track), entryM, entryM + throatM, entryKmh);
        sections.add(new BlockSection(
                List.of(station.trackBlock(track)), entryM, entryM + throatM, exitM, parameters.overlapM(trackKmh)));
        limit(middleM, exitM, trackKmh);
        addWaypoint(in.to(), in, entryM, exitM);
        if (out != null) {
            int exitKmh = station.exitKmh(track, out).orElse(usualKmh(straight));
            throat(station.exit(track, out), exitM, exitM + throatM, exitKmh);
        }
        limit(entryM, middleM, entryKmh);
        if (!station.connects(in, track, out)) {
            withoutRoute.add(in.to());
        }
        return exitM;
    }

    /** Adds the way through a junction. Returns the position of the junction's signal. */
    private int cross(Junction junction, int afterLinks, int middleM) {
        LineLink in = links.get(afterLinks - 1);
        LineLink out = links.get(afterLinks);
        int reachM = layout.reachM(in.to());
        throat(junction.route(in, out), middleM - reachM, middleM + reachM, usualKmh(!changesLine(in, out)));
        addWaypoint(in.to(), in, middleM - reachM, middleM);
        return middleM - reachM;
    }

    /** Adds the way through a turnout, which reaches only into the attached lines. Returns the position of its signal. */
    private int cross(Turnout turnout, int afterLinks, int atM, boolean turnsOff, boolean joins) {
        LineLink in = links.get(afterLinks - 1);
        int reachM = layout.reachM(in.to());
        int fromM = turnsOff ? atM : atM - reachM;
        throat(turnout.blocks(), fromM, joins ? atM : atM + reachM, usualKmh(!changesLine(in, links.get(afterLinks))));
        if (!turnsOff) {
            addWaypoint(in.to(), in, atM, atM);
        }
        return fromM;
    }

    /**
     * Whether a train diverges: it changes track, or changes between two lines that both run on. Where one of the lines
     * ends, joining the other is its own alignment, and only its own speed limit applies.
     */
    private boolean changesLine(LineLink in, LineLink out) {
        return in.isWrongTrack() != out.isWrongTrack()
                || (in.line() != out.line() && network.runsThrough(in.reverse()) && network.runsThrough(out));
    }

    private void addWaypoint(String point, LineLink by, int entrySignalM, int positionM) {
        waypoints.add(new TrackRoute.Waypoint(
                point,
                LineId.numbered(by.line()),
                entrySignalM,
                positionM,
                Math.max(throatM, parameters.whole(Parameter.OVERLAP_M))));
    }

    private void throat(List<Block> crossings, int fromM, int toM, int speedKmh) {
        sections.add(new BlockSection(crossings, fromM, fromM, toM, 0));
        limit(fromM, toM, speedKmh);
    }

    private void limit(int fromM, int toM, int speedKmh) {
        if (speedKmh != UNLIMITED) {
            limits.add(new SpeedLimit(fromM, toM, Units.mps(speedKmh)));
        }
    }

    /** The speed of a route for which none is given. */
    private int usualKmh(boolean straight) {
        return straight ? UNLIMITED : divergingKmh;
    }
}
