package org.trasse.importer.internal.situation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Update;

/** Reads what is reported of single trains: delays, positions and cancellations. */
public final class ReportsReader {
    private static final List<String> KEYS =
            List.of("train", "delay", "at", "towards", "track", "arrival", "cancelled", "startsAt", "endsAt", "known");

    /** A train may be reported early, but it does not run ahead of its timetable. */
    private static final int EARLIEST_S = -3600;

    private final Names names;
    private final Times times;
    private final boolean hasNow;
    private final List<Update> updates = new ArrayList<>();
    private final Map<String, Value> positions = new LinkedHashMap<>();
    private final Set<List<Integer>> seen = new HashSet<>();

    public ReportsReader(Value root, Names names, Times times, Errors errors) {
        this.names = names;
        this.times = times;
        hasNow = root.get("now").isPresent();
        root.get("trains").forEach(errors, this::read);
    }

    public List<Update> updates() {
        return updates;
    }

    /** By the name of each train that is given a position, its entry. */
    public Map<String, Value> positions() {
        return positions;
    }

    private void read(Value entry) {
        entry.allowOnly(KEYS);
        Value name = entry.get("train");
        int train = names.train(name);
        AreaTrain own = names.set().trains().get(train);
        int knownS = times.time(entry.get("known"), Constraints.NO_TIME);
        Optional<TrainTrip> trip = names.trains().tripOf(name.text(), train);
        if (!seen.add(List.of(train, knownS, trip.map(TrainTrip::firstStop).orElse(0)))) {
            throw name.error(own.name() + " is listed twice. Join the entries, or say with 'known' which comes later.");
        }
        if (entry.get("cancelled").flag()) {
            if (entry.get("at").isPresent() || entry.get("towards").isPresent()) {
                throw entry.get("cancelled")
                        .error("a train that is inside the area cannot vanish. Say with 'endsAt' where it ends.");
            }
            updates.add(
                    names.trains().namesWhole(name.text(), train)
                            ? new Update.Cancellation(knownS, train)
                            : trip.flatMap(part -> without(part, own, train, knownS))
                                    .orElseThrow(() -> name.error("it runs as part of " + own.name()
                                            + ". Name that to cancel all of it, or use 'startsAt' or 'endsAt'.")));
            return;
        }
        OptionalInt first = stop(name, entry.get("startsAt"), false);
        OptionalInt last = stop(name, entry.get("endsAt"), true);
        if (first.orElse(0) >= last.orElse(Integer.MAX_VALUE)) {
            throw entry.get("endsAt").error("the train would end before it starts. Check both stops.");
        }
        Update.Position position = position(entry);
        if (position != null) {
            positions.put(own.name(), entry);
        }
        Value delay = entry.get("delay");
        OptionalInt delayS = delay.isPresent()
                ? OptionalInt.of(Math.max(0, Times.duration(delay, EARLIEST_S)))
                : OptionalInt.empty();
        int begins = trip.map(TrainTrip::firstStop).orElse(0);
        int beginsS = own.stops().get(begins).departure() + delayS.orElse(0);
        // The delay of a trip that the vehicle has not begun does not make the trips before it late.
        boolean later = begins > first.orElse(0)
                && position == null
                && delayS.isPresent()
                && beginsS > Math.max(knownS, times.nowS());
        updates.add(new Update.Report(
                knownS,
                train,
                later ? OptionalInt.empty() : delayS,
                position,
                first,
                last,
                later ? Map.of(begins, beginsS) : Map.of(),
                Map.of()));
    }

    /** Cancels the first or the last of the trips that a vehicle runs in a row, unless a portion runs coupled to it. */
    private static Optional<Update> without(TrainTrip trip, AreaTrain own, int train, int knownS) {
        boolean alone = own.trips().stream()
                .allMatch(other -> other.equals(trip)
                        || other.lastStop() <= trip.firstStop()
                        || other.firstStop() >= trip.lastStop());
        boolean first = trip.firstStop() == 0;
        return alone && (first || trip.lastStop() == own.stops().size() - 1)
                ? Optional.of(new Update.Report(
                        knownS,
                        train,
                        OptionalInt.empty(),
                        null,
                        first ? OptionalInt.of(trip.lastStop()) : OptionalInt.empty(),
                        first ? OptionalInt.empty() : OptionalInt.of(trip.firstStop()),
                        Map.of(),
                        Map.of()))
                : Optional.empty();
    }

    private OptionalInt stop(Value train, Value point, boolean arrival) {
        return point.isPresent() ? OptionalInt.of(names.stop(train, point, arrival)) : OptionalInt.empty();
    }

    private Update.@Nullable Position position(Value entry) {
        boolean moving = entry.get("towards").isPresent();
        Value point = entry.get(moving ? "towards" : "at");
        Value track = entry.get("track");
        Value arrival = entry.get("arrival");
        if (moving && entry.get("at").isPresent()) {
            throw point.error("a train either stands 'at' a point or moves 'towards' one. Keep one of the two.");
        }
        if ((arrival.isPresent() && !moving) || (track.isPresent() && !point.isPresent())) {
            throw (arrival.isPresent()
                    ? arrival.error("this needs the point that the train moves 'towards'. Add it.")
                    : track.error("this needs the point that the train stands 'at' or moves 'towards'. Add it."));
        }
        if (!point.isPresent()) {
            return null;
        }
        if (!hasNow) {
            throw point.error("a position needs the current time. Add 'now' at the top of the file.");
        }
        return new Update.Position(
                moving,
                names.point(point),
                track.isPresent() ? GermanConventions.track(track.text()) : "",
                arrival.isPresent() ? OptionalInt.of(times.time(arrival)) : OptionalInt.empty());
    }
}
