package org.trasse.preprocess.internal.surveyed;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.Fingerprint;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.survey.Survey;

/** Makes the link for a way between neighbouring stations. Ways over the same line track get the same link. */
final class TrackLinks {
    /** A platform whose way to the line costs this much more than the best is no alternative. */
    private static final double WITHIN_S = 120;

    /** Running against the usual direction for longer than this is wrong-track running. */
    private static final int WRONG_TRACK_M = 800;

    private final Survey survey;
    private final ToIntFunction<Rail> numbers;
    private final Map<List<Object>, Map<Platform, TrackLink.Approach>> approaches = new HashMap<>();
    private final Map<String, TrackLink> links = new HashMap<>();

    TrackLinks(Survey survey, ToIntFunction<Rail> numbers) {
        this.survey = survey;
        this.numbers = numbers;
    }

    /** @param closed the rails that the search avoids beyond what is usual */
    TrackLink of(Way way, RailSearch search, Set<Rail> closed, int trainLengthM) {
        Rail gate = way.gate();
        int afterGate = way.rails().indexOf(gate) + 1;
        RailSearch open = search.avoiding(closed);
        Map<Platform, TrackLink.Approach> leaving = withOwn(
                approaches.computeIfAbsent(
                        List.of(gate, way.from().platform().point(), search.costs(), closed),
                        key -> approaches(gate, way.from().platform().point(), open, true)),
                way.from(),
                way.rails().subList(0, afterGate));
        Map<Platform, TrackLink.Approach> arriving = withOwn(
                approaches.computeIfAbsent(
                        List.of(way.to().platform().point(), gate, search.costs(), closed),
                        key -> approaches(gate, way.to().platform().point(), open, false)),
                way.to(),
                way.rails().subList(afterGate, way.rails().size()));
        int reversedM = way.reversing() ? trainLengthM : 0;
        boolean wrongTrack = !closed.isEmpty() && way.wrongTrackM() > WRONG_TRACK_M;
        var ways = new Fingerprint().add(reversedM).add(wrongTrack);
        for (Map<Platform, TrackLink.Approach> end : List.of(leaving, arriving)) {
            ways.add(end.size());
            end.values()
                    .forEach(approach -> Stream.concat(Stream.of(approach.side().last()), approach.rails().stream())
                            .forEach(rail -> ways.add(numbers.applyAsInt(rail))));
        }
        String name = way.from().platform().point() + ">" + way.to().platform().point() + " " + ways.uuid();
        return links.computeIfAbsent(
                name + search.costs().train() + search.costs().mustHavePower(),
                key -> new TrackLink(name, gate, search.costs(), reversedM, wrongTrack, leaving, arriving));
    }

    /** A train keeps the platform that it is booked on, however dear the way to it is. */
    private static Map<Platform, TrackLink.Approach> withOwn(
            Map<Platform, TrackLink.Approach> usual, Platform.Side side, List<Rail> rails) {
        TrackLink.Approach known = usual.get(side.platform());
        if (known != null && known.side().equals(side)) {
            return usual;
        }
        Map<Platform, TrackLink.Approach> all = new LinkedHashMap<>(usual);
        all.put(
                side.platform(),
                new TrackLink.Approach(
                        side,
                        rails,
                        usual.values().stream()
                                        .mapToDouble(TrackLink.Approach::costS)
                                        .min()
                                        .orElse(0)
                                + WITHIN_S));
        return all;
    }

    /** The ways to the gate are found backwards from it, and end with the first rail of a platform that they meet. */
    private Map<Platform, TrackLink.Approach> approaches(Rail gate, String point, RailSearch search, boolean leaving) {
        Map<Rail, Platform.Side> sides = new HashMap<>();
        survey.site(point)
                .platforms()
                .forEach(platform -> platform.sides()
                        .forEach(side -> sides.put(leaving ? side.last().reverse() : side.last(), side)));
        Map<Rail, Double> targets = sides.keySet().stream().collect(Collectors.toMap(rail -> rail, rail -> 0.0));
        Map<Platform, TrackLink.Approach> found = new LinkedHashMap<>();
        for (RailSearch.Label end : search.to(
                List.of(new RailSearch.Label(leaving ? gate.reverse() : gate, 0, null)), targets, WITHIN_S, leaving)) {
            Platform.Side side = requireNonNull(sides.get(end.rail()));
            List<Rail> rails = leaving
                    ? Stream.concat(Rail.reversed(end.rails()).stream(), Stream.of(gate))
                            .skip(1)
                            .toList()
                    : end.rails();
            double costS = leaving ? end.costS() - search.costs().of(side.last()) : end.costS();
            if (!leaving || !rails.isEmpty()) {
                found.putIfAbsent(side.platform(), new TrackLink.Approach(side, rails, costS));
            }
        }
        return found;
    }
}
