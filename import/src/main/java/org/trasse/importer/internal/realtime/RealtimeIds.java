package org.trasse.importer.internal.realtime;

import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Dates;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.timetable.Feed;
import org.trasse.model.timetable.Published;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;

/**
 * The ids by which GTFS Realtime names the trips, calls and platforms of a timetable. They are those of its GTFS feed. Where
 * it has none, a trip goes by its id or its name, its calls count from 1, a stop goes by its name or the code of its point, and a
 * platform by that with a colon and the track.
 */
public final class RealtimeIds {
    private static final Duration SAME_RUN = Duration.ofHours(12);

    private final ProfileSet set;
    private final Map<String, Service> services = new HashMap<>();
    private final Map<String, List<Service>> byTripId = new HashMap<>();
    private final Map<String, Feed.Trip> trips = new HashMap<>();
    private final List<Feed.Stop> feedStops;
    private final Map<String, Feed.Stop> stops = new HashMap<>();
    private final Map<List<String>, String> platformIds = new HashMap<>();
    private final Map<String, Optional<String>> pointsByStation = new HashMap<>();

    /** A station by its name, and the track if the id is that of a platform. */
    record Place(String station, Optional<String> track) {}

    /** Takes the timetable from which the set was made, and the trips that feeds have added to it. */
    public RealtimeIds(ProfileSet set, Published published, Collection<Service> added) {
        Bindings.load();
        this.set = set;
        feedStops = published.feed().map(Feed::stops).orElse(List.of());
        published.feed().ifPresent(feed -> feed.trips().forEach(trip -> trips.put(trip.id(), trip)));
        feedStops.forEach(stop ->
                stop.station().ids().forEach(id -> stops.putIfAbsent(id, new Feed.Stop(id, stop.station(), null))));
        for (Feed.Stop stop : feedStops) {
            stops.put(stop.id(), stop);
            Optional.ofNullable(stop.track())
                    .ifPresent(track ->
                            platformIds.putIfAbsent(List.of(stop.station().name(), track), stop.id()));
        }
        published.timetable().services().forEach(this::add);
        added.forEach(this::add);
        set.trains().forEach(train -> train.trips().forEach(trip -> learnPoints(train, trip)));
    }

    public Optional<Service> service(String id) {
        return Optional.ofNullable(services.get(id));
    }

    /** Without a date, it is the run that is nearest to the time of the report. */
    Optional<Service> find(TripDescriptor trip, Instant reportedAt) {
        Optional<LocalDate> day = dayOf(trip.getStartDate());
        int startS = Dates.seconds(trip.getStartTime());
        Instant near = startS >= 0 && day.isPresent()
                ? Feed.originOf(day.get(), set.clock().zone()).plusSeconds(startS)
                : reportedAt;
        Function<Service, Duration> apart = service -> service.calls().stream()
                .flatMap(Timed::times)
                .limit(startS >= 0 && day.isPresent() ? 1 : Long.MAX_VALUE)
                .map(time -> Duration.between(time, near).abs())
                .min(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        return byTripId.getOrDefault(trip.getTripId(), List.of()).stream()
                .filter(service -> day.map(dayOf(service)::equals)
                        .orElseGet(() -> apart.apply(service).compareTo(SAME_RUN) < 0))
                .filter(service -> startS < 0 || !runsAtAFrequency(service) || startS(service) == startS)
                .min(Comparator.comparing(apart));
    }

    TripDescriptor.Builder describe(Service service) {
        var trip = TripDescriptor.newBuilder()
                .setTripId(Feed.Run.of(service).map(Feed.Run::trip).orElse(service.id()))
                .setStartDate(DateTimeFormatter.BASIC_ISO_DATE.format(dayOf(service)));
        int startS = startS(service);
        return runsAtAFrequency(service)
                ? trip.setStartTime(
                        String.format(Locale.ROOT, "%02d:%02d:%02d", startS / 3600, startS / 60 % 60, startS % 60))
                : trip;
    }

    int sequence(Service service, int call) {
        return tripOf(service).map(trip -> trip.calls().sequence(call)).orElse(call + 1);
    }

    String stopId(Service service, int call) {
        PublishedStop stop = service.calls().get(call).stop();
        return tripOf(service)
                .map(trip -> feedStops.get(trip.calls().stop(call)).id())
                .or(() -> feedStops.stream()
                        .filter(each -> Optional.of(stop.name())
                                .equals(pointsByStation.get(each.station().name())))
                        .map(each -> each.station().ids().get(0))
                        .findFirst())
                .orElseGet(() -> pointOf(stop.name()).orElse(stop.name()));
    }

    /** Empty if the feed has no such platform. */
    Optional<String> platformId(Service service, int call, String track) {
        String station = service.calls().get(call).stop().name();
        return feedStops.isEmpty()
                ? Optional.of(stopId(service, call) + ":" + track)
                : Optional.ofNullable(platformIds.get(List.of(station, track))).filter(id -> !id.isEmpty());
    }

    /** The first call from some call on that has a sequence number, if one is given, and lies at a stop, if one is given. */
    OptionalInt call(Service service, int fromCall, OptionalInt sequence, String stopId) {
        IntPredicate numbered = call -> sequence.isPresent() && sequence(service, call) == sequence.getAsInt();
        IntPredicate there =
                call -> isAt(service.calls().get(call), place(stopId).station());
        IntPredicate both = stopId.isEmpty() ? numbered : numbered.and(there);
        return Stream.of(both, stopId.isEmpty() ? both : there, stops.containsKey(stopId) ? both : numbered)
                .map(test -> IntStream.range(fromCall, service.calls().size())
                        .filter(test)
                        .findFirst())
                .filter(OptionalInt::isPresent)
                .findFirst()
                .orElse(OptionalInt.empty());
    }

    Place place(String stopId) {
        Feed.Stop stop = stops.get(stopId);
        if (stop != null) {
            return new Place(stop.station().name(), Optional.ofNullable(stop.track()));
        }
        int colon = feedStops.isEmpty() ? stopId.lastIndexOf(':') : -1;
        return colon < 0
                ? new Place(stopId, Optional.empty())
                : new Place(stopId.substring(0, colon), Optional.of(stopId.substring(colon + 1)));
    }

    /** The code of the point at which trains of the area call for a station. */
    Optional<String> pointOf(String station) {
        return pointsByStation.computeIfAbsent(station, set::findPoint);
    }

    /** Makes an added trip known. */
    public void add(Service service) {
        services.put(service.id(), service);
        Stream.of(Feed.Run.of(service).map(Feed.Run::trip).orElse(service.id()), service.name())
                .distinct()
                .forEach(id ->
                        byTripId.computeIfAbsent(id, key -> new ArrayList<>()).add(service));
    }

    static Optional<LocalDate> dayOf(String startDate) {
        try {
            return startDate.isEmpty()
                    ? Optional.empty()
                    : Optional.of(LocalDate.parse(startDate, DateTimeFormatter.BASIC_ISO_DATE));
        } catch (DateTimeParseException unreadable) {
            return Optional.empty();
        }
    }

    private boolean isAt(Service.Call call, String station) {
        String own = call.stop().name();
        return own.equals(station)
                || (pointOf(station).isPresent() && pointOf(station).equals(pointOf(own)));
    }

    private void learnPoints(AreaTrain train, TrainTrip trip) {
        for (int stop = trip.firstStop(); stop <= trip.lastStop(); stop++) {
            TrainTrip.Position at = trip.at(stop);
            Optional<String> point = Optional.of(train.stops().get(stop).point());
            service(trip.id())
                    .filter(service -> at.nextCall() == at.lastCall()
                            && at.lastCall() < service.calls().size())
                    .ifPresent(service -> pointsByStation.putIfAbsent(
                            service.calls().get(at.lastCall()).stop().name(), point));
        }
    }

    private Optional<Feed.Trip> tripOf(Service service) {
        return Feed.Run.of(service).filter(run -> !AddedTrips.isAdded(service)).map(run -> trips.get(run.trip()));
    }

    private boolean runsAtAFrequency(Service service) {
        return tripOf(service)
                .filter(trip -> !trip.shiftsS().equals(List.of(0)))
                .isPresent();
    }

    private LocalDate dayOf(Service service) {
        return Feed.Run.of(service)
                .map(Feed.Run::day)
                .orElseGet(() -> LocalDate.ofInstant(start(service), set.clock().zone()));
    }

    private int startS(Service service) {
        return (int) Duration.between(Feed.originOf(dayOf(service), set.clock().zone()), start(service))
                .toSeconds();
    }

    private Instant start(Service service) {
        return service.calls().stream()
                .flatMap(Timed::times)
                .findFirst()
                .orElse(set.clock().origin());
    }
}
