package org.trasse.preprocess.internal.surveyed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.TrackPlan;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Site;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.StationTracks;

/**
 * The places where a train can stand in a station: at the far end of each platform and, on a divided one, also at the
 * division. Both have the name of their track.
 */
final class Berths implements StationTracks {
    private final List<Berth> berths = new ArrayList<>();
    private final List<TrackPlan.Track> tracks = new ArrayList<>();

    /** A platform, and whether the train stops short at its division. */
    record Berth(Platform platform, boolean atDivision) {}

    Berths(Site site) {
        for (Platform platform : site.platforms()) {
            TrackPlan.Track whole = platform.track();
            berths.add(new Berth(platform, false));
            tracks.add(whole);
            if (platform.isDivided()) {
                int partM = platform.sides().stream()
                        .mapToInt(Platform.Side::farPartM)
                        .min()
                        .orElseThrow();
                berths.add(new Berth(platform, true));
                tracks.add(new TrackPlan.Track(whole.name(), partM, partM, whole.derived()));
            }
        }
    }

    Berth get(int track) {
        return berths.get(track);
    }

    @Override
    public List<TrackPlan.Track> tracks() {
        return tracks;
    }

    @Override
    public int throughTrack(@Nullable Link in, @Nullable Link out) {
        ToDoubleFunction<Integer> costS = track -> (in == null
                        ? 0
                        : ((TrackLink) in).arriving(get(track).platform()).costS())
                + (out == null
                        ? 0
                        : ((TrackLink) out).leaving(get(track).platform()).costS());
        return IntStream.range(0, berths.size())
                .filter(track -> connects(in, track, out))
                .boxed()
                .min(Comparator.comparingDouble(costS))
                .orElseThrow();
    }

    @Override
    public boolean connects(@Nullable Link in, int track, @Nullable Link out) {
        TrackLink.Approach arrival =
                in == null ? null : ((TrackLink) in).arriving.get(get(track).platform());
        TrackLink.Approach departure =
                out == null ? null : ((TrackLink) out).leaving.get(get(track).platform());
        if (arrival == null || departure == null) {
            return (in == null || arrival != null) && (out == null || departure != null);
        }
        return arrival.side().equals(departure.side()) == (((TrackLink) requireNonNull(out)).reversedM == 0);
    }

    @Override
    public boolean letsWait(Link in, int track, Link out) {
        return !get(track).atDivision()
                && connects(in, track, out)
                && ((TrackLink) in).arriving(get(track).platform()).side().hasSignal();
    }

    @Override
    public boolean isHalt() {
        List<Platform> platforms = berths.stream()
                .map(Berth::platform)
                .filter(platform -> platform.track().platformM() > 0)
                .distinct()
                .toList();
        return platforms.size() <= 2
                && platforms.stream()
                        .flatMap(platform -> platform.sides().stream())
                        .map(Platform.Side::last)
                        .allMatch(rail -> rail.features().usage().isRunningTrack()
                                && !rail.next().isEmpty());
    }

    @Override
    public boolean isSuburban(int track) {
        return get(track).platform().isSuburban();
    }

    /** Stopping short is offered only on the given track itself. */
    @Override
    public List<Integer> nearest(int track, IntPredicate test, int count) {
        Platform own = get(track).platform();
        return IntStream.range(0, berths.size())
                .filter(other -> (!get(other).atDivision() || get(other).platform() == own) && test.test(other))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        other -> own.middle().distanceM(get(other).platform().middle())))
                .limit(count)
                .toList();
    }
}
