package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameters;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.track.BlockSection;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.StationTracks;
import org.trasse.preprocess.internal.track.TrackModel;

/** All that one type of train may do between two booked stops, or up to a reversal on a diversion. Trains with the same stops share it. */
final class Section {
    private final TrackModel trackModel;
    private final Key key;
    private final List<RouteLegs> routes;

    /**
     * What makes two sections of one layout the same.
     *
     * @param insteadOf for a part of an {@link Alternative}, the booked links that it replaces; otherwise none, and the
     *     first route is the booked one
     */
    record Key(TrainType type, List<List<Link>> routes, StopChoice from, StopChoice to, List<Link> insteadOf) {
        boolean isAlternative() {
            return !insteadOf.isEmpty();
        }

        List<Link> booked() {
            return isAlternative() ? insteadOf : routes.get(0);
        }
    }

    /**
     * @param setting a hash over the version of the model, its parameters and the type
     */
    Section(TrackModel trackModel, Parameters parameters, Key key, UUID setting, LegCache cache) {
        this.trackModel = trackModel;
        this.key = key;
        UUID shared = new Fingerprint()
                .add(setting)
                .add(key.from() + " " + key.to() + " " + key.routes().get(0) + (key.isAlternative() ? " instead" : ""))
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

    List<Link> links(int route) {
        return key.routes().get(route);
    }

    /** Whether a train that has come in by a link leaves the first stop in the opposite direction. */
    boolean reversesAfter(Link in) {
        return trackModel.reverses(in, links(0).get(0));
    }

    /** Whether a train that has come in by a link can go on from a track of the first stop. */
    boolean continuesFrom(Link in, int track) {
        return trackModel
                .station(in.to())
                .map(station -> key.routes().stream().anyMatch(route -> station.connects(in, track, route.get(0))))
                .orElse(true);
    }

    /** The legs by which a train enters the area, if this is its first section. */
    List<ExactLeg> entries() {
        List<ExactLeg> entries = new ArrayList<>();
        for (int track : key.from().tracks()) {
            Handover handover = key.from().stands()
                    ? Handover.standingOn(underTrain(track))
                    : new Handover(Double.POSITIVE_INFINITY, List.of(), List.of());
            entries.addAll(leaving(track, handover));
        }
        return entries;
    }

    /** The state of a train that has come in on a track of the first stop, and has changed direction there. */
    Handover reversed(int track, Handover arrival) {
        return Handover.standingOn(trackModel.afterReversal(arrival.claimed(), () -> underTrain(track)));
    }

    private List<BlockSection> underTrain(int track) {
        StationTracks station =
                trackModel.station(key.routes().get(0).get(0).from()).orElseThrow();
        List<Link> route = key.routes().stream()
                .filter(links -> station.connects(null, track, links.get(0)))
                .findFirst()
                .orElse(key.routes().get(0));
        return trackModel.trackRoute(route, Map.of(0, track)).under((int)
                Math.ceil(key.type().lengthM()));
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
