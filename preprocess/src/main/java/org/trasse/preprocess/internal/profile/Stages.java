package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameters;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.TrackModel;

/** Makes the stages of trains. Trains that have a section in common get the same object, and so share its legs. */
final class Stages {
    /** How a section of an alternative sees the stop that it leaves, unless the train enters the area there. */
    private static final StopChoice STANDING = new StopChoice(List.of(), true, 0, false);

    private final TrackModel trackModel;
    private final Parameters parameters;
    private final StopChoices stopChoices;
    private final LegCache cache;
    private final Map<String, UUID> settings = new HashMap<>();
    private final Map<List<Object>, Section> sections = new HashMap<>();

    Stages(TrackModel trackModel, Parameters parameters, StopChoices stopChoices, LegCache cache) {
        this.trackModel = trackModel;
        this.parameters = parameters;
        this.stopChoices = stopChoices;
        this.cache = cache;
    }

    /** The stage from each stop to the next, over the routes that are given for it. */
    List<Stage> usual(TrainType type, List<StopChoice> stops, List<List<List<Link>>> routes) {
        return IntStream.range(0, routes.size())
                .mapToObj(i -> new Stage(
                        i,
                        i + 1,
                        List.of(section(
                                new Section.Key(type, routes.get(i), stops.get(i), stops.get(i + 1), List.of()))),
                        true))
                .toList();
    }

    /**
     * The usual stages and those of some alternatives. Each stop gets the tracks that any of them needs.
     *
     * @param variants gives a route as it is, and as it is run during works
     */
    List<Stage> with(
            Itinerary train,
            List<List<List<Link>>> routes,
            List<Alternative> alternatives,
            Function<List<Link>, List<List<Link>>> variants) {
        List<StopChoice> stops = stopChoices.of(train, routes).stream()
                .map(StopChoices.Chosen::choice)
                .collect(Collectors.toCollection(ArrayList::new));
        for (Alternative each : alternatives) {
            Stop from = train.stops().get(each.from());
            Stop to = train.stops().get(each.to());
            List<Link> route = each.route();
            StopChoice leaving = stopChoices
                    .of(train, from, Stream.ofNullable(train.linkInto(from)).toList(), route.subList(0, 1))
                    .choice();
            StopChoice arriving = stopChoices
                    .of(
                            train,
                            to,
                            route.subList(route.size() - 1, route.size()),
                            Stream.ofNullable(train.linkOutOf(to)).toList())
                    .choice();
            stops.set(each.from(), stops.get(each.from()).withTracksOf(leaving));
            stops.set(each.to(), stops.get(each.to()).withTracksOf(arriving));
        }
        List<Stage> stages = new ArrayList<>(usual(train.type(), stops, routes));
        alternatives.forEach(each -> stages.add(stage(train, each, stops, variants)));
        return stages;
    }

    Stream<RouteLegs> routes() {
        return sections.values().stream().flatMap(section -> section.routes().stream());
    }

    private Stage stage(
            Itinerary train,
            Alternative alternative,
            List<StopChoice> stops,
            Function<List<Link>, List<List<Link>>> variants) {
        StopChoice last = stops.get(alternative.to());
        if (last.outermost() && alternative.arrivesByOtherSide()) {
            // A train that goes on beyond the area has to reverse first.
            last = last.withDwell(stopChoices.dwellS(train, train.stops().get(alternative.to()), true));
        }
        List<Link> booked = train.linksBetween(alternative.from(), alternative.to());
        List<List<Link>> parts = alternative.parts(trackModel);
        List<Section> own = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            List<Link> part = parts.get(i);
            StopChoice from = i == 0 && alternative.from() == 0 ? stops.get(0) : STANDING;
            StopChoice to = i + 1 == parts.size()
                    ? last
                    : stopChoices.forReversal(
                            train.type(),
                            part.get(part.size() - 1),
                            parts.get(i + 1).get(0));
            own.add(section(new Section.Key(train.type(), variants.apply(part), from, to, booked)));
        }
        return new Stage(alternative.from(), alternative.to(), own, false);
    }

    private Section section(Section.Key key) {
        return sections.computeIfAbsent(
                List.of(key.type().id(), key.routes(), key.from(), key.to(), key.insteadOf()),
                made -> new Section(trackModel, parameters, key, setting(key.type()), cache));
    }

    private UUID setting(TrainType type) {
        return settings.computeIfAbsent(type.id(), id -> {
            var fingerprint = new Fingerprint().add(ProfileGenerator.MODEL_VERSION);
            parameters.addTo(fingerprint);
            type.addTo(fingerprint);
            return fingerprint.uuid();
        });
    }
}
