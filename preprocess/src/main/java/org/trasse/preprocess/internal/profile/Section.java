package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameters;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.TrackModel;

/** All that one type of train may do between two booked stops. Trains with the same stops share it. */
final class Section {
    private final TrackModel trackModel;
    private final Key key;
    private final List<RouteLegs> routes;

    /** What makes two sections of one layout the same. */
    record Key(TrainType type, List<List<Link>> routes, StopChoice from, StopChoice to) {}

    /**
     * @param setting a hash over the version of the model, its parameters and the type
     */
    Section(TrackModel trackModel, Parameters parameters, Key key, UUID setting, LegCache cache) {
        this.trackModel = trackModel;
        this.key = key;
        UUID shared = new Fingerprint()
                .add(setting)
                .add(key.from() + " " + key.to() + " " + key.routes().get(0))
                .uuid();
        routes = IntStream.range(0, key.routes().size())
                .mapToObj(route -> {
                    var fingerprint = new Fingerprint().add(shared).add(route);
                    trackModel.addTo(fingerprint, key.routes().get(route));
                    return new RouteLegs(
                            fingerprint.hex(), cache, () -> new RouteDriver(trackModel, parameters, key, route));
                })
                .toList();
    }

    List<RouteLegs> routes() {
        return routes;
    }

    /** The legs by which a train enters the area, if this is its first section. */
    List<ExactLeg> entries() {
        List<ExactLeg> entries = new ArrayList<>();
        for (int track : key.from().tracks()) {
            Handover handover = key.from().stands()
                    ? Handover.standingOn(trackModel
                            .trackRoute(key.routes().get(0), Map.of(0, track))
                            .blockSections()
                            .get(0))
                    : new Handover(Double.POSITIVE_INFINITY, List.of(), List.of());
            entries.addAll(leaving(track, handover));
        }
        return entries;
    }

    /** The legs away from the section's first stop. */
    List<ExactLeg> leaving(int track, Handover handover) {
        List<ExactLeg> leaving = new ArrayList<>();
        for (int route = 0; route < routes.size(); route++) {
            if (StopChoice.isInStation(track)
                    || key.routes().get(route).get(0).isWrongTrack() == (track == StopChoice.WRONG_TRACK)) {
                leaving.addAll(
                        from(new ExactLeg.Position(route, DispatchingPoints.Place.START, track, null, handover)));
            }
        }
        return leaving;
    }

    List<ExactLeg> from(ExactLeg.Position position) {
        return routes.get(position.route()).from(position);
    }
}
