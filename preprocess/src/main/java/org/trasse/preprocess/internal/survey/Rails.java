package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Grid;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;

/** The directed rails of a track graph, which can be cut further. */
final class Rails {
    final List<Joint> joints = new ArrayList<>();
    final List<Rail> all = new ArrayList<>();
    private final Grid<Integer> grid = new Grid<>();
    private final IdentityHashMap<TrackGraph.Track, List<Rail>> forwardOn = new IdentityHashMap<>();

    /** The place on a rail that is nearest to some other. */
    record Foot(Rail rail, int offsetM, double distanceM) {}

    Rails(TrackGraph graph, LineTables tables, Parameters parameters) {
        graph.nodes().forEach(node -> joints.add(new Joint(node)));
        for (TrackGraph.Track track : graph.tracks()) {
            int beginM = (int) Math.round(track.sourceFromM());
            int endM = (int) Math.round(track.sourceFromM() + track.lengthM());
            Joint from = joints.get(track.from());
            Joint to = joints.get(track.to());
            var forward = new Rail(track, true, from, to, beginM, endM, tables.traits(track, true));
            forward.pairWith(new Rail(track, false, to, from, endM, beginM, tables.traits(track, false)));
            Collections.addAll(all, forward, forward.reverse());
            if (!forward.isYard()) {
                grid.add(all.size() - 2, track.geometry());
                forwardOn.put(track, new ArrayList<>(List.of(forward)));
            }
        }
        for (TrackGraph.Move move : graph.moves()) {
            Rail one = leaving(move.node(), move.oneTrack());
            Rail other = leaving(move.node(), move.otherTrack());
            // Where two lines with speeds of their own part, those speeds hold.
            boolean ownSpeeds = Stream.of(one, other)
                    .allMatch(rail -> rail.features().usage().isRunningTrack()
                            && rail.traits.speedSource() == Line.SpeedSource.EXACT);
            int speedKmh = move.speedKmh() > 0 || !move.diverging() || ownSpeeds
                    ? move.speedKmh()
                    : parameters.whole(Parameter.DIVERGING_KMH);
            one.reverse().next.add(new Rail.Turn(other, move.diverging(), speedKmh));
            other.reverse().next.add(new Rail.Turn(one, move.diverging(), speedKmh));
        }
        for (TrackGraph.Signal signal : graph.signals()) {
            Rail approach = leaving(signal.node(), signal.approachTrack()).reverse();
            if (signal.kind() == TrackGraph.SignalKind.DISTANT) {
                approach.hasDistantSignal = true;
            } else {
                approach.signal = new Rail.Signal(
                        signal.name().isEmpty() ? signal.source() : signal.name(), signal.kind(), false);
            }
        }
    }

    /** The rail by which a track of the graph leaves one of its nodes. It keeps beginning there when it is cut. */
    Rail leaving(int node, int track) {
        return all.get(2 * track + (all.get(2 * track).from == joints.get(node) ? 0 : 1));
    }

    /** The rail that ends at a distance along plain track. One is cut there if need be. */
    Rail endingAfter(Rail first, int distanceM) {
        Rail rail = first;
        int leftM = distanceM;
        while (leftM > rail.lengthM()) {
            leftM -= rail.lengthM();
            rail = requireNonNull(rail.onward());
        }
        if (leftM > 0 && leftM < rail.lengthM()) {
            cut(rail, leftM);
        }
        return rail;
    }

    /** For each piece of track near a place, yards aside, where it comes nearest. The nearest is first. */
    List<Foot> near(Coordinate place, double withinM) {
        List<Foot> feet = new ArrayList<>();
        for (int first : grid.near(place)) {
            TrackGraph.Track track = all.get(first).track;
            if (new Polyline(track.geometry()).footOf(place).distanceM() <= withinM) {
                for (Rail rail : requireNonNull(forwardOn.get(track))) {
                    Polyline.Foot foot = new Polyline(rail.geometry()).footOf(place);
                    if (foot.distanceM() <= withinM) {
                        feet.add(new Foot(rail, (int) Math.round(foot.share() * rail.lengthM()), foot.distanceM()));
                    }
                }
            }
        }
        feet.sort(Comparator.comparingDouble(Foot::distanceM));
        return feet;
    }

    /** The stretches of plain track between junctions and ends, yards aside, each in both directions. */
    List<List<Rail>> stretches() {
        List<List<Rail>> stretches = new ArrayList<>();
        Set<Rail> seen = new HashSet<>();
        // What is left after the first round are rings without a junction.
        for (boolean rings : List.of(false, true)) {
            for (Rail rail : all) {
                if (!rail.isYard()
                        && !seen.contains(rail)
                        && (rings || rail.reverse().onward() == null)) {
                    stretches.add(rail.plainAhead(Integer.MAX_VALUE));
                    seen.addAll(stretches.get(stretches.size() - 1));
                }
            }
        }
        return stretches;
    }

    private void cut(Rail rail, int atM) {
        Coordinate place = new Polyline(rail.geometry()).at((double) atM / rail.lengthM());
        var joint = new Joint(new TrackGraph.Node("", TrackGraph.NodeKind.PLAIN, "", place, false));
        Rail back = rail.reverse();
        Rail rest = rail.shorten(atM, joint);
        Rail restBack = back.shorten(rest.lengthM(), joint);
        rail.pairWith(restBack);
        back.pairWith(rest);
        joints.add(joint);
        Collections.addAll(all, rest, restBack);
        if (!rail.isYard()) {
            requireNonNull(forwardOn.get(rail.track)).add(rail.forward ? rest : restBack);
        }
    }
}
