package org.trasse.preprocess.internal.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.network.Hop;
import org.trasse.preprocess.internal.network.Network;

/** Walks along hops and lays out the spans, speed limits and marks of one {@link Way}. */
final class WayBuilder {
    private static final int SLOW_OVERLAP_KMH = 40;
    private static final int MEDIUM_OVERLAP_KMH = 60;
    private static final int UNLIMITED = Integer.MAX_VALUE;

    private final Layout layout;
    private final Network network;
    private final Parameters parameters;
    private final List<Hop> hops;
    private final Map<Integer, Integer> tracks;
    private final int throatM;
    private final int divergingKmh;
    private final List<Span> spans = new ArrayList<>();
    private final List<SpeedLimit> limits = new ArrayList<>();
    private final List<Way.Slope> slopes = new ArrayList<>();
    private final List<Way.Mark> marks = new ArrayList<>();
    private final List<String> withoutRoute = new ArrayList<>();

    WayBuilder(Layout layout, Network network, Parameters parameters, List<Hop> hops, Map<Integer, Integer> tracks) {
        this.layout = layout;
        this.network = network;
        this.parameters = parameters;
        this.hops = hops;
        this.tracks = tracks;
        throatM = parameters.whole(Parameter.THROAT_M);
        divergingKmh = parameters.whole(Parameter.DIVERGING_KMH);
    }

    Way build() {
        Hop first = hops.get(0);
        marks.add(new Way.Mark(first.from(), first.line(), 0));
        int skipped = layout.link(first).hops().indexOf(first.plain());
        int originM = skipped > 0 ? -layout.link(first).positionOfPoint(skipped) : leaveFirstStation(first);
        // A throat and the block behind it are one route, so that block's signal stands before the throat.
        int signalM = skipped > 0 ? originM : 0;
        for (int done = 0; done < hops.size(); skipped = 0) {
            Link link = layout.link(hops.get(done));
            int reached = Math.min(link.hops().size(), skipped + hops.size() - done);
            openLine(link, originM, signalM, skipped, hops.subList(done, done + reached - skipped));
            done += reached - skipped;
            if (reached == link.hops().size()) {
                originM += link.lengthM();
                Node node = layout.node(link.last().to());
                signalM = node instanceof Station station
                        ? cross(station, done, originM)
                        : cross((Junction) node, done, originM);
            }
        }
        int lengthM = marks.get(marks.size() - 1).positionM();
        spans.removeIf(span -> span.signalM() >= lengthM);
        limits.removeIf(limit -> limit.fromM() >= lengthM || limit.toM() <= 0);
        return new Way(
                List.copyOf(spans),
                List.copyOf(limits),
                List.copyOf(slopes),
                List.copyOf(marks),
                List.copyOf(withoutRoute));
    }

    /** Returns the position of the station's middle. */
    private int leaveFirstStation(Hop out) {
        var station = (Station) layout.node(out.from());
        int track = tracks.getOrDefault(0, station.throughTrack(null, out));
        boolean straight = !tracks.containsKey(0) || station.leavesStraight(track, out);
        int lengthM = station.trackLengthM();
        int exitKmh = station.exitKmh(track, out).orElse(usualKmh(straight));
        int overlapM = overlapM(Math.min(layout.link(out).speedKmhAt(0), exitKmh));
        if (!station.connects(null, track, out)) {
            withoutRoute.add(out.from());
        }
        spans.add(new Span(station.trackBlock(track), -lengthM - throatM, -lengthM, 0, overlapM));
        throat(station.exit(track, out), 0, throatM, exitKmh);
        return -lengthM / 2;
    }

    /** @param run the way's hops on the link, which come after so many skipped ones */
    private void openLine(Link link, int originM, int firstSignalM, int skipped, List<Hop> run) {
        int reached = skipped + run.size();
        for (int i = 0; i < run.size(); i++) {
            for (Hop.Slow slow : run.get(i).slows()) {
                limit(
                        originM + link.position(skipped + i, slow.fromM()),
                        originM + link.position(skipped + i, slow.toM()),
                        slow.speedKmh());
            }
        }
        for (Line.Section section : link.sections()) {
            limits.add(
                    new SpeedLimit(originM + section.fromM(), originM + section.toM(), Units.mps(section.speedKmh())));
            Double gradient = section.gradientPermille();
            if (gradient != null && gradient != 0) {
                slopes.add(new Way.Slope(originM + section.fromM(), originM + section.toM(), gradient));
            }
        }
        int signalM = firstSignalM;
        for (Link.OpenBlock block : run.stream().anyMatch(Hop::isWrongTrack)
                ? withOtherTrack(link, originM, skipped, run)
                : link.blocks()) {
            int toM = originM + block.toM();
            if (toM > 0) {
                spans.add(new Span(
                        List.of(block.block()),
                        signalM,
                        originM + block.fromM(),
                        toM,
                        overlapM(link.speedKmhAt(block.toM()))));
            }
            signalM = toM;
        }
        for (int after = skipped + 1; after <= Math.min(reached, link.hops().size() - 1); after++) {
            Hop hop = link.hops().get(after - 1);
            marks.add(new Way.Mark(hop.to(), hop.line(), originM + link.positionOfPoint(after)));
        }
    }

    /** The blocks of a run that is partly on the other track. A crossover counts as lying at the nearest block boundary. */
    private List<Link.OpenBlock> withOtherTrack(Link link, int originM, int skipped, List<Hop> run) {
        List<Link.OpenBlock> opposite =
                new ArrayList<>(layout.link(link.first().reverse()).blocks());
        Collections.reverse(opposite);
        List<Link.OpenBlock> blocks = new ArrayList<>();
        boolean wasWrong = run.get(0).isWrongTrack();
        for (Link.OpenBlock own : link.blocks()) {
            int hop = (int) IntStream.range(1, run.size())
                    .filter(i -> link.positionOfPoint(skipped + i) <= own.middleM())
                    .count();
            boolean wrong = run.get(hop).isWrongTrack();
            if (wrong != wasWrong && own.tracks() > 1) {
                limit(originM + own.fromM() - throatM / 2, originM + own.fromM() + throatM / 2, divergingKmh);
            }
            wasWrong = wrong;
            if (!wrong) {
                blocks.add(own);
                continue;
            }
            for (Link.OpenBlock other : opposite) {
                int fromM = Math.max(own.fromM(), link.lengthM() - other.toM());
                int toM = Math.min(own.toM(), link.lengthM() - other.fromM());
                if (fromM < toM) {
                    blocks.add(new Link.OpenBlock(other.block(), fromM, toM, other.tracks()));
                }
            }
        }
        return blocks;
    }

    /** Returns the position of the exit signal. */
    private int cross(Station station, int afterHops, int middleM) {
        Hop in = hops.get(afterHops - 1);
        Hop out = afterHops < hops.size() ? hops.get(afterHops) : null;
        int through = station.throughTrack(in, out);
        int track = tracks.getOrDefault(afterHops, through);
        boolean straight = out == null
                ? !tracks.containsKey(afterHops) || station.entersStraight(in, track)
                : track == through && !changesLine(in, out);
        int exitM = middleM + station.trackLengthM() / 2;
        int entryM = exitM - station.trackLengthM() - throatM;
        Link link = layout.link(in);
        int entryKmh = station.entryKmh(in, track).orElse(usualKmh(straight));
        int trackKmh = Math.min(link.speedKmhAt(link.lengthM()), entryKmh);
        throat(station.entry(in, track), entryM, entryM + throatM, entryKmh);
        spans.add(new Span(station.trackBlock(track), entryM, entryM + throatM, exitM, overlapM(trackKmh)));
        limit(middleM, exitM, trackKmh);
        marks.add(new Way.Mark(in.to(), in.line(), exitM));
        if (out != null) {
            throat(
                    station.exit(track, out),
                    exitM,
                    exitM + throatM,
                    station.exitKmh(track, out).orElse(usualKmh(straight)));
        }
        limit(entryM, middleM, entryKmh);
        if (!station.connects(in, track, out)) {
            withoutRoute.add(in.to());
        }
        return exitM;
    }

    /** Returns the position of the junction's signal. */
    private int cross(Junction junction, int afterHops, int middleM) {
        Hop in = hops.get(afterHops - 1);
        Hop out = hops.get(afterHops);
        int reachM = layout.reachM(in.to());
        throat(junction.route(in, out), middleM - reachM, middleM + reachM, usualKmh(!changesLine(in, out)));
        marks.add(new Way.Mark(in.to(), in.line(), middleM));
        return middleM - reachM;
    }

    /** A change of track counts as one of line. Where one of two lines ends, joining the other is its own alignment and its own speed band applies. */
    private boolean changesLine(Hop in, Hop out) {
        return in.isWrongTrack() != out.isWrongTrack()
                || (in.line() != out.line() && network.runsThrough(in.reverse()) && network.runsThrough(out));
    }

    private void throat(List<Block> crossings, int fromM, int toM, int speedKmh) {
        spans.add(new Span(crossings, fromM, fromM, toM, 0));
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

    private int overlapM(int speedKmh) {
        if (speedKmh <= SLOW_OVERLAP_KMH) {
            return parameters.whole(Parameter.OVERLAP_TO_40_M);
        }
        return parameters.whole(speedKmh <= MEDIUM_OVERLAP_KMH ? Parameter.OVERLAP_TO_60_M : Parameter.OVERLAP_M);
    }
}
