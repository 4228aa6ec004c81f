package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameters;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.layout.Layout;
import org.trasse.preprocess.internal.network.Hop;

/**
 * All that one type of train may do between two booked stops. Trains with the same stops share it, and so do versions
 * of an area in which nothing under it has changed: it drives only the moves that it has not been given.
 */
final class Section {
    private final Layout layout;
    private final Parameters parameters;
    private final Key key;
    private final String hash;
    private final Map<Move.Position, List<Move>> moves;
    private byte @Nullable [] packed;
    private @Nullable SectionDriver driver;

    /** What makes two sections of one layout the same. */
    record Key(TrainType type, List<List<Hop>> routes, StopChoice from, StopChoice to) {}

    /**
     * @param setting a hash over the version of the model, its parameters and the type
     * @param kept the packed moves of sections, by their hashes
     */
    Section(Layout layout, Parameters parameters, Key key, UUID setting, Map<String, byte[]> kept) {
        this.layout = layout;
        this.parameters = parameters;
        this.key = key;
        var fingerprint = new Fingerprint().add(setting).add(key.from() + " " + key.to());
        key.routes().forEach(hops -> layout.addTo(fingerprint, hops));
        hash = fingerprint.hex();
        packed = kept.get(hash);
        moves = packed == null ? new LinkedHashMap<>() : MoveReader.read(packed);
    }

    /** A hash over all that its moves depend on. */
    String hash() {
        return hash;
    }

    byte[] packedMoves() {
        packed = packed != null ? packed : MoveWriter.write(moves);
        return packed;
    }

    boolean wasDriven() {
        return driver != null;
    }

    /** The moves by which a train enters the area, if this is its first section. */
    List<Move> entries() {
        List<Move> entries = new ArrayList<>();
        for (int track : key.from().tracks()) {
            Joint joint = key.from().stands()
                    ? Joint.standingOn(layout.way(key.routes().get(0), Map.of(0, track)).spans().get(0))
                    : new Joint(Double.POSITIVE_INFINITY, List.of(), List.of());
            entries.addAll(leaving(track, joint));
        }
        return entries;
    }

    /** The moves away from the section's first stop. */
    List<Move> leaving(int track, Joint joint) {
        List<Move> leaving = new ArrayList<>();
        for (int route = 0; route < key.routes().size(); route++) {
            leaving.addAll(from(new Move.Position(route, RouteAhead.Place.START, track, null, joint)));
        }
        return leaving;
    }

    List<Move> from(Move.Position position) {
        return moves.computeIfAbsent(position, start -> {
            packed = null;
            driver = driver != null ? driver : new SectionDriver(layout, parameters, key);
            return driver.from(start);
        });
    }
}
