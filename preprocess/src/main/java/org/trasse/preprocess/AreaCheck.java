package org.trasse.preprocess;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.surveyed.MapGaps;

/**
 * What is wrong with an area's data, and how much of it is Trasse's guess.
 *
 * @param set its profiles, which are not stored
 * @param shares how much of each kind of thing is derived
 * @param mapGaps for each id in the track data at which something had to be derived, what that is
 */
public record AreaCheck(
        ProfileSet set,
        List<String> leftOut,
        List<String> unmatchedStops,
        List<String> doubts,
        List<String> warnings,
        List<Share> shares,
        Map<String, String> mapGaps) {
    /** The things of which an area may have more or fewer derived. */
    public enum Subject {
        BAND_SPEEDS,
        ASSUMED_SPEEDS,
        UNKNOWN_GRADIENTS,
        MENDED_LINE_ENDS,
        OPEN_LINE_BLOCKS,
        STATION_TRACKS,
        CROSSINGS,
        TRAIN_TYPES,
        TIMES,
        BOOKED_TRACKS
    }

    /** How much of one subject is derived, as a count or in metres of line. */
    public record Share(Subject subject, long derived, long all) {}

    static AreaCheck of(AreaBuilder builder, ProfileSet set, Findings findings) {
        List<Rail> rails = builder.track instanceof AreaTrack.Surveyed surveyed
                ? surveyed.model().railsOf(set.courses())
                : List.of();
        List<LineLink> links = builder.track instanceof AreaTrack.Derived derived
                ? derived.model().linksInUse().stream().filter(LineLink::rises).toList()
                : List.of();
        List<Line.Section> sections = Stream.concat(
                        links.stream().flatMap(link -> link.sections().stream()),
                        rails.stream().map(AreaCheck::section))
                .toList();
        Set<String> estimated = builder.trains.all().stream()
                .map(Itinerary::type)
                .filter(TrainType::estimated)
                .map(TrainType::id)
                .collect(Collectors.toSet());
        List<BookedStop> calls = set.trains().stream()
                .flatMap(train -> train.stops().stream())
                .filter(BookedStop::calls)
                .toList();
        List<Share> shares = List.of(
                metres(Subject.BAND_SPEEDS, sections, section -> section.speedSource() == Line.SpeedSource.BAND),
                metres(Subject.ASSUMED_SPEEDS, sections, section -> section.speedSource() == Line.SpeedSource.ASSUMED),
                metres(Subject.UNKNOWN_GRADIENTS, sections, section -> section.gradientPermille() == null),
                share(Subject.MENDED_LINE_ENDS, links, link -> link.lengthM(), LineLink::mended),
                blocks(Subject.OPEN_LINE_BLOCKS, set, Block.Kind.OPEN_LINE),
                blocks(Subject.STATION_TRACKS, set, Block.Kind.STATION_TRACK),
                blocks(Subject.CROSSINGS, set, Block.Kind.CROSSING),
                share(Subject.TRAIN_TYPES, set.trains(), train -> 1, train -> estimated.contains(train.trainType())),
                share(Subject.TIMES, calls, stop -> 1, stop -> !stop.arrivalPublished() && !stop.departurePublished()),
                share(Subject.BOOKED_TRACKS, calls, at -> at.track().isEmpty() ? 0 : 1, at -> !at.trackPublished()));
        return new AreaCheck(
                set,
                findings.leftOut(),
                findings.unmatchedStops(),
                findings.doubts(),
                findings.warnings(),
                shares,
                MapGaps.along(rails));
    }

    private static Line.Section section(Rail rail) {
        Rail.Traits traits = rail.traits();
        return new Line.Section(
                0,
                rail.lengthM(),
                traits.speedKmh(),
                traits.speedSource(),
                1,
                traits.power(),
                traits.use(),
                rail.features().gradientPermille());
    }

    private static Share metres(Subject subject, List<Line.Section> sections, Predicate<Line.Section> derived) {
        return share(subject, sections, Line.Section::lengthM, derived);
    }

    private static Share blocks(Subject subject, ProfileSet set, Block.Kind kind) {
        return share(subject, set.blocks(), block -> block.kind() == kind ? 1 : 0, Block::derived);
    }

    private static <T> Share share(Subject subject, List<T> things, ToLongFunction<T> amount, Predicate<T> derived) {
        long derivedAmount = things.stream().filter(derived).mapToLong(amount).sum();
        return new Share(
                subject, derivedAmount, things.stream().mapToLong(amount).sum());
    }
}
