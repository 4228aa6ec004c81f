package org.trasse.preprocess.internal.surveyed;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.trasse.model.Fingerprint;
import org.trasse.model.InputException;
import org.trasse.model.Numbering;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.TrackMap;
import org.trasse.preprocess.internal.network.AreaExtent;
import org.trasse.preprocess.internal.survey.Joint;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.survey.Site;
import org.trasse.preprocess.internal.survey.Survey;

/** The rails in and around an area, numbered as its {@link TrackMap} has them. */
final class AreaMap {
    private static final int MARGIN_M = 5000;
    private static final int MOST_PIECES = 200_000;

    private final Numbering<Rail> numbering = new Numbering<>();
    private final Set<Rail> rails = new HashSet<>();
    private final String credit;

    AreaMap(Survey survey, AreaExtent extent) {
        credit = survey.credit();
        List<Coordinate> places = survey.sites().stream()
                .filter(site -> extent.contains(site.code()))
                .map(Site::place)
                .toList();
        Coordinate origin = places.get(0);
        DoubleSummaryStatistics east =
                places.stream().mapToDouble(origin::eastTo).summaryStatistics();
        DoubleSummaryStatistics north =
                places.stream().mapToDouble(origin::northTo).summaryStatistics();
        boolean whole = places.size() == survey.sites().size();
        for (Rail rail : survey.rails()) {
            Coordinate at = rail.from().node().coordinate();
            if ((whole || (isNear(origin.eastTo(at), east) && isNear(origin.northTo(at), north))) && rails.add(rail)) {
                rails.add(rail.reverse());
                numbering.numberOf(rail);
                numbering.numberOf(rail.reverse());
            }
        }
        if (rails.size() > 2 * MOST_PIECES) {
            throw new InputException(
                    "The area has more than the limit of 200,000 pieces of track. Give it a boundary, or a nearer one; 'trasse init' proposes one.");
        }
    }

    boolean has(Rail rail) {
        return rails.contains(rail);
    }

    int numberOf(Rail rail) {
        return numbering.numberOf(rail);
    }

    /** By their numbers. */
    List<Rail> rails() {
        return numbering.values();
    }

    TrackMap toTrackMap() {
        var joints = new Numbering<Joint>();
        List<TrackMap.Piece> pieces = new ArrayList<>();
        List<TrackMap.Signal> signals = new ArrayList<>();
        for (Rail rail : rails()) {
            Rail.Signal signal = rail.signal();
            if (signal != null) {
                signals.add(new TrackMap.Signal(numberOf(rail), signal.name(), signal.derived()));
            }
            if (numberOf(rail) % 2 == 0) {
                Optional<Platform> platform = Optional.ofNullable(rail.platform())
                        .filter(own -> own.track().platformM() > 0);
                pieces.add(new TrackMap.Piece(
                        rail.source(),
                        joints.numberOf(rail.from()),
                        joints.numberOf(rail.to()),
                        rail.lengthM(),
                        rail.geometry(),
                        rail.features().usage(),
                        rail.traits().speedKmh(),
                        rail.reverse().traits().speedKmh(),
                        rail.block().name(),
                        platform.map(Platform::point).orElse(""),
                        platform.map(own -> own.track().name()).orElse("")));
            }
        }
        return new TrackMap(
                credit, joints.values().stream().map(AreaMap::described).toList(), pieces, signals);
    }

    /** A hash over all that a track route takes from the rails. */
    UUID hash() {
        var hash = new Fingerprint();
        for (Rail rail : rails()) {
            hash.add(rail.lengthM())
                    .add(rail.gradientPermille())
                    .add(rail.hasDistantSignal())
                    .add(rail.features().line()
                            + rail.traits()
                            + rail.signal()
                            + rail.block()
                            + rail.to().block());
            rail.next().forEach(turn -> hash.add(turn.speedKmh()));
            Stream.ofNullable(rail.platform())
                    .forEach(platform -> hash.add(
                            platform.track() + " " + platform.sides().get(0).farPartM()));
        }
        return hash.uuid();
    }

    private static TrackMap.Joint described(Joint joint) {
        TrackGraph.Node node = joint.node();
        return new TrackMap.Joint(
                node.source(),
                node.kind(),
                node.name(),
                node.coordinate(),
                joint.block().map(Block::name).orElse(""));
    }

    private static boolean isNear(double metres, DoubleSummaryStatistics range) {
        return metres >= range.getMin() - MARGIN_M && metres <= range.getMax() + MARGIN_M;
    }
}
