package org.trasse.preprocess.internal.routing;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.network.PlaceIndex;
import org.trasse.preprocess.internal.survey.BookedPlace;
import org.trasse.preprocess.internal.survey.Survey;

/** Surveys a map with the help of a timetable, whose stops may name its stations, add to them, or divide their platforms. */
public final class TimetableOnMap {
    final Surroundings surroundings;
    final Survey survey;

    /** All that a station of the map may be called by: in the tables of lines, on the map, and in the timetable. */
    final List<PassengerStop> passengerStops;

    public TimetableOnMap(Infrastructure infrastructure, List<Service.Call> calls, Parameters parameters) {
        surroundings = new Surroundings(infrastructure);
        Map<PublishedStop, BookedPlace> booked = new LinkedHashMap<>();
        for (Service.Call call : calls) {
            BookedPlace place = booked.computeIfAbsent(
                    call.stop(),
                    stop -> new BookedPlace(surroundings.placed(stop).orElse(stop), new HashMap<>()));
            String track = call.track();
            if (track != null) {
                place.sections().computeIfAbsent(track, key -> new HashSet<>()).add(call.platformSection());
            }
        }
        List<BookedPlace> stops = booked.values().stream()
                .sorted(Comparator.comparing(place -> place.stop().name()))
                .toList();
        survey = new Survey(infrastructure, stops, parameters);
        Stream<PassengerStop> published = stops.stream()
                .map(BookedPlace::stop)
                .filter(stop -> stop.coordinate() != null && survey.covers(stop.coordinate()))
                .map(stop -> new PassengerStop(0, stop.name(), "", List.of(), stop.coordinate()));
        passengerStops = Stream.of(infrastructure.stops().stream(), survey.aliases().stream(), published)
                .flatMap(each -> each)
                .toList();
    }

    public PlaceIndex index() {
        return new PlaceIndex(passengerStops, survey);
    }
}
