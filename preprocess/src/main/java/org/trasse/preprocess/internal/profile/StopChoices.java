package org.trasse.preprocess.internal.profile;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.TrackPlan;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.StationTracks;
import org.trasse.preprocess.internal.track.TrackModel;

/** Decides for each stop of a train which tracks it may take, which one is booked, and how long it must stand. */
final class StopChoices {
    /** How long a portion stands on its own track before it is coupled, or after it is split off. */
    static final int COUPLING_S = 120;

    private final TrackModel trackModel;
    private final Parameters parameters;
    private final Findings findings;

    /** A stop with its options. {@code trackName} is empty on the open line. */
    record Chosen(Stop stop, StopChoice choice, int track, String trackName, boolean published, boolean reverses) {}

    StopChoices(TrackModel trackModel, Parameters parameters, Findings findings) {
        this.trackModel = trackModel;
        this.parameters = parameters;
        this.findings = findings;
    }

    /** A train's booked tracks lie on its booked route. The others may lie on any of the given routes between its stops. */
    List<Chosen> of(Itinerary itinerary, List<List<List<Link>>> routes) {
        return IntStream.rangeClosed(0, routes.size())
                .mapToObj(stop -> of(
                        itinerary,
                        itinerary.stops().get(stop),
                        stop == 0
                                ? List.of()
                                : routes.get(stop - 1).stream()
                                        .map(route -> route.get(route.size() - 1))
                                        .distinct()
                                        .toList(),
                        stop == routes.size()
                                ? List.of()
                                : routes.get(stop).stream()
                                        .map(route -> route.get(0))
                                        .distinct()
                                        .toList()))
                .toList();
    }

    /** The tracks on which a diverted train can reverse between two links, and how long it stands there. */
    StopChoice forReversal(TrainType type, Link in, Link out) {
        StationTracks station = trackModel.station(in.to()).orElseThrow();
        IntPredicate usable = track ->
                station.connects(in, track, out) && station.tracks().get(track).holds(type.lengthM());
        List<Integer> tracks = station.nearest(
                station.throughTrack(in, out), usable, 1 + parameters.whole(Parameter.OTHER_HALTING_TRACKS));
        return new StopChoice(tracks.stream().sorted().toList(), true, parameters.whole(Parameter.REVERSAL_S), false);
    }

    /** A train's options at a stop that it may reach and leave by some links. */
    Chosen of(Itinerary itinerary, Stop stop, List<Link> arrivals, List<Link> departures) {

        Link in = itinerary.linkInto(stop);
        Link out = itinerary.linkOutOf(stop);
        boolean outermost = in == null || out == null;
        boolean reverses = in != null && out != null && trackModel.reverses(in, out);
        int dwellS = dwellS(itinerary, stop, reverses || stop.role() == Stop.Role.REVERSAL);
        String point = itinerary.pointOf(stop);
        boolean needsPlatform = itinerary.service().traffic() != Traffic.FREIGHT
                && stop.role() != Stop.Role.PASS
                && stop.role() != Stop.Role.REVERSAL;
        StationTracks station = trackModel.station(point).orElse(null);
        if (station == null) {
            int longestM = trackModel.point(point).platforms().stream()
                    .mapToInt(OperatingPoint.Platform::lengthM)
                    .max()
                    .orElse(Integer.MAX_VALUE);
            neededM(itinerary, point, needsPlatform, longestM);
            var choice = new StopChoice(List.of(StopChoice.OPEN_LINE), true, dwellS, false);
            return new Chosen(stop, choice, StopChoice.OPEN_LINE, "", false, false);
        }
        int through = station.throughTrack(in, out);
        if (stop.role() == Stop.Role.PASS) {
            var choice = new StopChoice(List.of(through), false, 0, true);
            return new Chosen(
                    stop, choice, through, station.tracks().get(through).name(), false, false);
        }
        List<TrackPlan.Track> all = station.tracks();
        IntPredicate usable = track -> station.connects(in, track, out)
                && all.get(track).holds(itinerary.type().lengthM());
        int longestM = IntStream.range(0, all.size())
                .filter(usable)
                .map(track -> all.get(track).platformM())
                .max()
                .orElseThrow(
                        () -> new UnusableTrain(
                                "no track of " + trackModel.point(point).describe()
                                        + " is long enough for it and has routes to its lines. Check the tables of tracks and routes."));
        double neededM = neededM(itinerary, point, needsPlatform, longestM);
        IntPredicate longEnough = track -> all.get(track).holds(itinerary.type().lengthM())
                && all.get(track).platformM() >= neededM;
        boolean suburban = itinerary.service().traffic() == Traffic.SUBURBAN
                || IntStream.range(0, all.size())
                        .anyMatch(track -> all.get(track).name().equals(stop.track()) && station.isSuburban(track));
        IntPredicate ownSystem = longEnough.and(track -> suburban || !station.isSuburban(track));
        IntPredicate suits = IntStream.range(0, all.size()).anyMatch(ownSystem.and(usable)) ? ownSystem : longEnough;
        IntPredicate fits = suits.and(usable);
        IntPredicate reached =
                track -> (in == null || arrivals.stream().anyMatch(link -> station.connects(link, track, null)))
                        && (out == null || departures.stream().anyMatch(link -> station.connects(null, track, link)));
        List<Integer> published =
                station.nearest(through, fits.and(track -> all.get(track).name().equals(stop.track())), 1);
        if (stop.track() != null && published.isEmpty()) {
            findings.warn(
                    itinerary.name(),
                    "Track " + stop.track() + " of " + trackModel.point(point).describe()
                            + " is unknown, out of reach or too short for type "
                            + itinerary.type().id() + ", so another is booked");
        }
        int booked = (published.isEmpty() ? station.nearest(through, fits, 1) : published).get(0);
        List<Integer> tracks =
                station.nearest(booked, suits.and(reached), 1 + parameters.whole(Parameter.OTHER_PLATFORMS)).stream()
                        .sorted()
                        .toList();
        var choice = new StopChoice(tracks, true, dwellS, outermost);
        return new Chosen(stop, choice, booked, station.tracks().get(booked).name(), !published.isEmpty(), reverses);
    }

    /** The platform length a train needs. Where it fits none, the real train is shorter than its type. */
    private double neededM(Itinerary itinerary, String point, boolean needsPlatform, int longestM) {
        TrainType type = itinerary.type();
        if (needsPlatform && type.lengthM() > longestM) {
            findings.warn(
                    itinerary.name(),
                    "No platform of " + trackModel.point(point).describe() + " is long enough for type " + type.id()
                            + ", so it takes the longest");
        }
        return needsPlatform ? Math.min(type.lengthM(), longestM) : 0;
    }

    int dwellS(Itinerary itinerary, Stop stop, boolean reverses) {
        boolean longDistance = itinerary.service().traffic() == Traffic.LONG_DISTANCE;
        int callS = parameters.whole(longDistance ? Parameter.LONG_DISTANCE_DWELL_S : Parameter.REGIONAL_DWELL_S);
        boolean halt = trackModel
                .station(itinerary.pointOf(stop))
                .filter(StationTracks::isHalt)
                .isPresent();
        return switch (stop.role()) {
            case PASS -> 0;
            case COUPLING -> COUPLING_S;
            case TERMINUS -> halt ? callS : parameters.whole(Parameter.PLATFORM_HOLD_S);
            case REVERSAL -> reverses ? parameters.whole(Parameter.REVERSAL_S) : 0;
            case CALL -> Math.max(callS, reverses ? parameters.whole(Parameter.REVERSAL_S) : 0);
        };
    }
}
