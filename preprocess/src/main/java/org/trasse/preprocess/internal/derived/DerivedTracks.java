package org.trasse.preprocess.internal.derived;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.TrackPlan;

/** Guesses the tracks of a station from its platform edges. A derived track has no platform, unless no track has. */
final class DerivedTracks {
    private static final Pattern FIRST_NUMBER = Pattern.compile("\\d{1,6}");

    private DerivedTracks() {}

    /** The tracks from left to right. A station has at least one more than the line tracks on its wider side. */
    static List<TrackPlan.Track> of(
            OperatingPoint point, LineTracks lineTracks, List<Station.Booking> bookings, int lengthM) {
        int widerSide = Math.max(lineTracks.count(0), lineTracks.count(1));
        int least = point.kind() == OperatingPoint.Kind.STATION ? widerSide + 1 : widerSide;
        return tracks(platformsFromLeft(point, lineTracks, bookings), least, lengthM);
    }

    /** Platforms lie in the order of their numbers. Which end is left is read from where trains are booked. */
    private static List<OperatingPoint.Platform> platformsFromLeft(
            OperatingPoint point, LineTracks lineTracks, List<Station.Booking> bookings) {
        List<OperatingPoint.Platform> platforms = new ArrayList<>(point.platforms());
        platforms.sort(Comparator.<OperatingPoint.Platform>comparingInt(platform -> number(platform.track()))
                .thenComparing(OperatingPoint.Platform::track));
        List<String> names =
                platforms.stream().map(OperatingPoint.Platform::track).toList();
        double agreement = 0;
        for (Station.Booking booking : bookings) {
            int index = names.indexOf(booking.track());
            if (index >= 0) {
                agreement += (lineTracks.across(booking.in(), booking.out()).orElse(0.5) - 0.5)
                        * (index - (names.size() - 1) / 2.0);
            }
        }
        if (agreement < 0) {
            Collections.reverse(platforms);
        }
        return platforms;
    }

    private static int number(String track) {
        Matcher digits = FIRST_NUMBER.matcher(track);
        return digits.find() ? Integer.parseInt(digits.group()) : Integer.MAX_VALUE;
    }

    /** Spreads the platforms over the width, and fills the places between with derived tracks. */
    private static List<TrackPlan.Track> tracks(List<OperatingPoint.Platform> platforms, int least, int lengthM) {
        int count = Math.max(least, platforms.size());
        List<TrackPlan.Track> tracks = new ArrayList<>();
        int placed = 0;
        for (int index = 0; index < count; index++) {
            if (placed < platforms.size()
                    && index == Math.round(placed * (count - 1.0) / Math.max(1, platforms.size() - 1))) {
                OperatingPoint.Platform platform = platforms.get(placed++);
                tracks.add(new TrackPlan.Track(platform.track(), platform.lengthM(), 0, false));
            } else {
                tracks.add(new TrackPlan.Track("d" + (index - placed + 1), platforms.isEmpty() ? lengthM : 0, 0, true));
            }
        }
        return List.copyOf(tracks);
    }
}
