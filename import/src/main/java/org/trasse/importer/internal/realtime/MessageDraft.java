package org.trasse.importer.internal.realtime;

import com.google.transit.realtime.GtfsRealtime.FeedEntity;
import com.google.transit.realtime.GtfsRealtime.FeedHeader;
import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeEvent;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeUpdate;
import com.google.transit.realtime.GtfsRealtime.VehiclePosition;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.trasse.model.timetable.Service;

/** A feed message that is being written. Each trip gets one trip update, though several trains may carry it. */
final class MessageDraft {
    private final RealtimeIds ids;
    private final Instant time;
    private final Map<String, TripUpdate.Builder> trips = new LinkedHashMap<>();
    private final Map<String, NavigableMap<Integer, StopTimeUpdate.Builder>> calls = new HashMap<>();
    private final Map<String, VehiclePosition.Builder> vehicles = new LinkedHashMap<>();

    MessageDraft(RealtimeIds ids, Instant time) {
        this.ids = ids;
        this.time = time;
    }

    TripUpdate.Builder trip(Service service) {
        return trips.computeIfAbsent(
                service.id(),
                key -> TripUpdate.newBuilder().setTrip(describe(service)).setTimestamp(time.getEpochSecond()));
    }

    VehiclePosition.Builder vehicle(Service service) {
        return vehicles.computeIfAbsent(
                service.id(),
                key -> VehiclePosition.newBuilder().setTrip(describe(service)).setTimestamp(time.getEpochSecond()));
    }

    StopTimeUpdate.Builder call(Service service, int call) {
        trip(service);
        return calls.computeIfAbsent(service.id(), key -> new TreeMap<>()).computeIfAbsent(call, key -> {
            var update = StopTimeUpdate.newBuilder().setStopSequence(ids.sequence(service, call));
            String stop = ids.stopId(service, call);
            return stop.isEmpty() ? update : update.setStopId(stop);
        });
    }

    void setTime(Service service, int call, boolean arrives, Instant at) {
        Service.Call planned = service.calls().get(call);
        var event = StopTimeEvent.newBuilder().setTime(at.getEpochSecond());
        Optional.ofNullable(arrives ? planned.arrival() : planned.departure())
                .ifPresent(booked ->
                        event.setDelay((int) Duration.between(booked, at).toSeconds()));
        if (arrives) {
            call(service, call).setArrival(event);
        } else {
            call(service, call).setDeparture(event);
        }
    }

    /** The standard wants the stop of the update to be the assigned one, if it is given. */
    void assign(Service service, int call, String track) {
        ids.platformId(service, call, track)
                .ifPresent(id -> call(service, call)
                        .setStopId(id)
                        .setStopTimeProperties(
                                StopTimeUpdate.StopTimeProperties.newBuilder().setAssignedStopId(id)));
    }

    byte[] finish() {
        var message = Bindings.newMessage()
                .setHeader(FeedHeader.newBuilder()
                        .setGtfsRealtimeVersion("2.0")
                        .setIncrementality(FeedHeader.Incrementality.FULL_DATASET)
                        .setTimestamp(time.getEpochSecond()));
        trips.forEach((id, trip) -> {
            calls.getOrDefault(id, new TreeMap<>()).values().forEach(trip::addStopTimeUpdate);
            message.addEntity(FeedEntity.newBuilder().setId(id).setTripUpdate(trip));
        });
        vehicles.forEach((id, vehicle) ->
                message.addEntity(FeedEntity.newBuilder().setId("vehicle " + id).setVehicle(vehicle)));
        return message.build().toByteArray();
    }

    private TripDescriptor.Builder describe(Service service) {
        return ids.describe(service)
                .setScheduleRelationship(
                        AddedTrips.isAdded(service)
                                ? TripDescriptor.ScheduleRelationship.ADDED
                                : TripDescriptor.ScheduleRelationship.SCHEDULED);
    }
}
