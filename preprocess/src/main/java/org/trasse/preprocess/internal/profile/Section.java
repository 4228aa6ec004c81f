package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameters;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.layout.Layout;
import org.trasse.preprocess.internal.network.Hop;

/** All that one type of train may do between two booked stops. Trains with the same stops share it. */
final class Section {
    private final Layout layout;
    private final Key key;
    private final List<RouteMoves> routes;

    /** What makes two sections of one layout the same. */
    record Key(TrainType type, List<List<Hop>> routes, StopChoice from, StopChoice to) {}

    /**
     * @param setting a hash over the version of the model, its parameters and the type
     * @param kept the packed moves of routes, by their hashes
     */
    Section(Layout layout, Parameters parameters, Key key, UUID setting, Map<String, byte[]> kept) {
        this.layout = layout;
        this.key = key;
        UUID shared = new Fingerprint()
                .add(setting)
                .add(key.from() + " " + key.to() + " " + key.routes().get(0))
                .uuid();
        routes = IntStream.range(0, key.routes().size())
                .mapToObj(route -> {
                    var fingerprint = new Fingerprint().add(shared).add(route);
                    layout.addTo(fingerprint, key.routes().get(route));
                    return new RouteMoves(
                            fingerprint.hex(), kept, () -> new RouteDriver(layout, parameters, key, route));
                })
                .toList();
    }

    List<RouteMoves> routes() {
        return routes;
    }

    /** The moves by which a train enters the area, if this is its first section. */
    List<Move> entries() {
        List<Move> entries = new ArrayList<>();
        for (int track : key.from().tracks()) {
            Joint joint = key.from().stands()
                    ? Joint.standingOn(layout.way(key.routes().get(0), Map.of(0, track))
                            .spans()
                            .get(0))
                    : new Joint(Double.POSITIVE_INFINITY, List.of(), List.of());
            entries.addAll(leaving(track, joint));
        }
        return entries;
    }

    /** The moves away from the section's first stop. */
    List<Move> leaving(int track, Joint joint) {
        List<Move> leaving = new ArrayList<>();
        for (int route = 0; route < routes.size(); route++) {
            if (StopChoice.isInStation(track)
                    || key.routes().get(route).get(0).isWrongTrack() == (track == StopChoice.WRONG_TRACK)) {
                leaving.addAll(from(new Move.Position(route, RouteAhead.Place.START, track, null, joint)));
            }
        }
        return leaving;
    }

    List<Move> from(Move.Position position) {
        return routes.get(position.route()).from(position);
    }
}
