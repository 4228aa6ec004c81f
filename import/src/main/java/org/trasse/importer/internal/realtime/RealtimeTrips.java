package org.trasse.importer.internal.realtime;

import com.google.transit.realtime.GtfsRealtime.FeedEntity;
import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeEvent;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeUpdate;
import com.google.transit.realtime.GtfsRealtime.VehiclePosition;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.trasse.importer.internal.source.CallChange;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.timetable.Service;

/** Works out what the entities of a feed message say of each trip, call by call. */
public final class RealtimeTrips {
    /** Values of a trip's schedule relationship that are newer than the bindings, which keep them among the unknown fields. */
    private static final long DELETED = 7;

    private static final long NEW = 8;

    /** A time that is further than this from the timetable's is a fault of the feed. */
    private static final Duration MOST_EARLY = Duration.ofHours(1);

    private static final Duration MOST_LATE = Duration.ofDays(1);

    private final RealtimeIds ids;
    private final AddedTrips added;
    private final Listener listener;

    /** Is told what a message says. */
    public interface Listener {
        /** Whether a train of the area carries the trip. If not, nothing more is told of it. */
        boolean follows(Service service);

        /** All that is now predicted of a trip. */
        void update(Service service, Optional<Instant> time, NavigableMap<Integer, CallChange> calls);

        void position(Service service, VehicleReport report);

        /** A trip that the timetable lacks, with its calls in the area. */
        void added(Service service);

        /** Takes a reason that fits several entities, such as "because they have no trip_id". */
        void passedOver(String name, String why);
    }

    public RealtimeTrips(RealtimeIds ids, ZoneId zone, Listener listener) {
        this.ids = ids;
        this.listener = listener;
        added = new AddedTrips(ids, zone);
    }

    /** Takes a time within the timetable, for a message that has none. */
    public void read(RealtimeMessage message, Instant otherwise) {
        for (FeedEntity entity : message.entities()) {
            Optional<Instant> time = message.timeOf(entity);
            if (entity.getIsDeleted() || !(entity.hasTripUpdate() || entity.hasVehicle())) {
                listener.passedOver(entity.getId(), "because they are neither trip updates nor vehicle positions");
                continue;
            }
            if (entity.hasTripUpdate()) {
                serviceOf(entity, time.orElse(otherwise))
                        .filter(listener::follows)
                        .ifPresent(service ->
                                listener.update(service, time, calls(service, entity.getTripUpdate(), time)));
            }
            if (entity.hasVehicle()) {
                find(entity.getId(), entity.getVehicle().getTrip(), time.orElse(otherwise))
                        .filter(listener::follows)
                        .ifPresent(service -> position(service, entity.getVehicle(), time));
            }
        }
    }

    private Optional<Service> serviceOf(FeedEntity entity, Instant time) {
        TripUpdate update = entity.getTripUpdate();
        TripDescriptor trip = update.getTrip();
        boolean copy = trip.getScheduleRelationship() == TripDescriptor.ScheduleRelationship.DUPLICATED;
        if (!copy
                && trip.getScheduleRelationship() != TripDescriptor.ScheduleRelationship.ADDED
                && !isMarked(trip, NEW)) {
            return find(entity.getId(), trip, time);
        }
        TripDescriptor own = copy
                ? TripDescriptor.newBuilder()
                        .setTripId(update.getTripProperties().getTripId())
                        .setStartDate(update.getTripProperties().getStartDate())
                        .build()
                : trip;
        return ids.find(own, time).or(() -> {
            Optional<Service> service = copy
                    ? ids.find(
                                    TripDescriptor.newBuilder()
                                            .setTripId(trip.getTripId())
                                            .build(),
                                    time)
                            .flatMap(original -> added.copyOf(original, update))
                    : added.of(update);
            service.ifPresentOrElse(
                    each -> {
                        ids.add(each);
                        listener.added(each);
                    },
                    () -> listener.passedOver(
                            own.getTripId(), "because they are added, but have no two timed stops in the area"));
            return service;
        });
    }

    private Optional<Service> find(String entity, TripDescriptor trip, Instant time) {
        Optional<Service> service = ids.find(trip, time);
        if (trip.getTripId().isEmpty()) {
            listener.passedOver(entity, "because they have no trip_id");
        } else if (service.isEmpty()) {
            listener.passedOver(trip.getTripId(), "because the area's timetable has no such trip");
        }
        return service;
    }

    private static boolean isMarked(TripDescriptor trip, long relationship) {
        return trip.getUnknownFields()
                .getField(TripDescriptor.SCHEDULE_RELATIONSHIP_FIELD_NUMBER)
                .getVarintList()
                .contains(relationship);
    }

    /** A delay holds for the calls after it until the next that has one, through skipped stops, and not beyond one without data. */
    private NavigableMap<Integer, CallChange> calls(Service service, TripUpdate update, Optional<Instant> time) {
        boolean cancelled = update.getTrip().getScheduleRelationship() == TripDescriptor.ScheduleRelationship.CANCELED
                || isMarked(update.getTrip(), DELETED);
        Map<Integer, StopTimeUpdate> stated = stated(service, update);
        NavigableMap<Integer, CallChange> calls = new TreeMap<>();
        Optional<CallChange.Estimate> carried = Optional.of(update)
                .filter(each -> each.hasDelay() && isPlausible(service, each.getDelay()))
                .map(each ->
                        new CallChange.Estimate(null, each.getDelay(), CallChange.Basis.CARRIED, time.orElse(null)));
        for (int call = 0; call < service.calls().size(); call++) {
            Service.Call planned = service.calls().get(call);
            StopTimeUpdate own = stated.getOrDefault(call, StopTimeUpdate.getDefaultInstance());
            boolean skipped = cancelled || own.getScheduleRelationship() == StopTimeUpdate.ScheduleRelationship.SKIPPED;
            boolean noData = own.getScheduleRelationship() == StopTimeUpdate.ScheduleRelationship.NO_DATA;
            List<CallChange.Event> events = new ArrayList<>();
            for (boolean arrives : List.of(true, false)) {
                // Feeds give both times at the ends of a trip too, and often just one of the two.
                Optional<Instant> booked = Optional.ofNullable(arrives ? planned.arrival() : planned.departure())
                        .or(() -> planned.times().findFirst());
                StopTimeEvent event = arrives ? own.getArrival() : own.getDeparture();
                Optional<CallChange.Estimate> given =
                        skipped || noData ? Optional.empty() : estimate(service, event, booked, time);
                Optional<CallChange.Estimate> before = noData ? Optional.empty() : carried;
                events.add(new CallChange.Event(
                        given.or(() -> before).orElse(null),
                        null,
                        track(planned, own).orElse(null),
                        skipped,
                        null));
                carried = given.isEmpty() ? before : onward(given.get(), booked).or(() -> before);
            }
            calls.put(call, new CallChange(events.get(0), events.get(1)));
        }
        return calls;
    }

    private Map<Integer, StopTimeUpdate> stated(Service service, TripUpdate update) {
        Map<Integer, StopTimeUpdate> byCall = new HashMap<>();
        // An added trip is known only by its calls in the area, so its own numbers do not tell them.
        boolean isAdded = AddedTrips.isAdded(service);
        int next = 0;
        for (StopTimeUpdate each : update.getStopTimeUpdateList()) {
            OptionalInt sequence =
                    each.hasStopSequence() && !isAdded ? OptionalInt.of(each.getStopSequence()) : OptionalInt.empty();
            OptionalInt call = ids.call(service, next, sequence, each.getStopId());
            call = call.isPresent() ? call : ids.call(service, 0, sequence, each.getStopId());
            if (call.isPresent()) {
                byCall.put(call.getAsInt(), each);
                next = call.getAsInt() + 1;
            } else if (!isAdded) {
                listener.passedOver(
                        service.name() + " at "
                                + (each.hasStopId() ? each.getStopId() : "stop_sequence " + each.getStopSequence()),
                        "because their trips have no such stop");
            }
        }
        return byCall;
    }

    /** A time counts before a delay. */
    private Optional<CallChange.Estimate> estimate(
            Service service, StopTimeEvent event, Optional<Instant> booked, Optional<Instant> reportedAt) {
        Optional<Instant> time = RealtimeMessage.instant(event.getTime());
        if (time.isEmpty() && !event.hasDelay()) {
            return Optional.empty();
        }
        long delayS = time.isPresent() && booked.isPresent()
                ? Duration.between(booked.get(), time.get()).toSeconds()
                : event.getDelay();
        return Optional.of(new CallChange.Estimate(
                        time.orElse(null), (int) delayS, CallChange.Basis.STATED, reportedAt.orElse(null)))
                .filter(unused -> isPlausible(service, delayS));
    }

    private static Optional<CallChange.Estimate> onward(CallChange.Estimate stated, Optional<Instant> booked) {
        return Optional.of(
                        new CallChange.Estimate(null, stated.delayS(), CallChange.Basis.CARRIED, stated.reportedAt()))
                .filter(unused -> booked.isPresent() || stated.time() == null || stated.delayS() != 0);
    }

    private boolean isPlausible(Service service, long delayS) {
        boolean plausible = delayS >= -MOST_EARLY.toSeconds() && delayS <= MOST_LATE.toSeconds();
        if (!plausible) {
            listener.passedOver(service.name(), "because they have a time that is over an hour early or a day late");
        }
        return plausible;
    }

    /** Feeds that predate assigned stops give the other platform as the stop itself. */
    private Optional<String> track(Service.Call planned, StopTimeUpdate update) {
        String assigned = update.getStopTimeProperties().getAssignedStopId();
        return assigned.isEmpty()
                ? ids.place(update.getStopId()).track().filter(track -> !track.equals(planned.track()))
                : ids.place(assigned).track();
    }

    private void position(Service service, VehiclePosition vehicle, Optional<Instant> time) {
        OptionalInt sequence = vehicle.hasCurrentStopSequence() && !AddedTrips.isAdded(service)
                ? OptionalInt.of(vehicle.getCurrentStopSequence())
                : OptionalInt.empty();
        OptionalInt call = vehicle.hasCurrentStopSequence() || vehicle.hasCurrentStatus()
                ? ids.call(service, 0, sequence, vehicle.getStopId())
                : OptionalInt.empty();
        Optional<Coordinate> coordinate = Optional.of(vehicle)
                .filter(VehiclePosition::hasPosition)
                .map(each -> new Coordinate(
                        each.getPosition().getLatitude(), each.getPosition().getLongitude()));
        if (time.isEmpty() || (call.isEmpty() && coordinate.isEmpty())) {
            listener.passedOver(service.name(), "because they are positions without a time or a place");
        } else {
            boolean standing = vehicle.getCurrentStatus() == VehiclePosition.VehicleStopStatus.STOPPED_AT;
            listener.position(service, new VehicleReport(time.get(), call, standing, coordinate));
        }
    }
}
