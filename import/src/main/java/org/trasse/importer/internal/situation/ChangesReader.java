package org.trasse.importer.internal.situation;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.importer.internal.timetablesapi.ChangeFile;
import org.trasse.model.problem.Problem;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Update;

/** Turns the change files of the DB Timetables API that are known at one time into reports of trains. */
public final class ChangesReader {
    private final Scenario all;
    private final Names names;
    private final Map<String, String> serviceNames;
    private final Warnings warnings;
    private final Map<Integer, NavigableMap<Integer, ChangeFile.Stop>> byTrain = new TreeMap<>();

    /** Takes the name of each planned service by its id. */
    public ChangesReader(Scenario all, Names names, Map<String, String> serviceNames, Warnings warnings) {
        this.all = all;
        this.names = names;
        this.serviceNames = serviceNames;
        this.warnings = warnings;
    }

    public void add(SourceFile source) {
        ChangeFile file = ChangeFile.read(source);
        int matched = 0;
        for (ChangeFile.Stop change : file.stops()) {
            OptionalInt train = names.trains().find(serviceNames.getOrDefault(change.service(), change.name()));
            OptionalInt stop = train.isEmpty() ? train : stopOf(train.getAsInt(), file.station(), change);
            if (stop.isPresent()) {
                byTrain.computeIfAbsent(train.getAsInt(), key -> new TreeMap<>())
                        .merge(
                                stop.getAsInt(),
                                change,
                                (one, other) -> new ChangeFile.Stop(
                                        one.where(),
                                        one.service(),
                                        one.name(),
                                        later(one.arrival(), other.arrival()),
                                        later(one.departure(), other.departure())));
                matched++;
            }
        }
        int passed = file.stops().size() - matched;
        if (passed > 0) {
            warnings.add(
                    "change files have such entries",
                    () -> source.path() + ": " + passed + " of " + file.stops().size()
                            + " entries are passed over, because no train of the area's timetable has that id and a stop at "
                            + file.station());
        }
    }

    /** The reports. A train's delay is that of its last event before {@code nowS}, or else of its first. */
    public List<Update> updates(int knownS, int nowS) {
        return byTrain.entrySet().stream()
                .map(each -> report(each.getKey(), each.getValue(), knownS, nowS))
                .toList();
    }

    /** A file covers about a day, so a train of the same number may be in it twice. */
    private OptionalInt stopOf(int train, String station, ChangeFile.Stop change) {
        List<BookedStop> stops = all.set().trains().get(train).stops();
        Optional<Integer> timeS = seconds(change.departure()).or(() -> seconds(change.arrival()));
        ToIntFunction<Integer> apartS = stop ->
                timeS.map(each -> Math.abs(each - stops.get(stop).departure())).orElse(0);
        return all.set().findPoint(station).stream()
                .flatMap(point -> names.stopsAt(train, point).boxed())
                .filter(stop -> apartS.applyAsInt(stop) < Times.DAY_S / 2)
                .sorted(Comparator.comparingInt(apartS))
                .mapToInt(Integer::intValue)
                .findFirst();
    }

    private Update report(int train, NavigableMap<Integer, ChangeFile.Stop> changes, int knownS, int nowS) {
        List<SectionRun> reference = all.sections(all.reference(), train);
        NavigableMap<Integer, Integer> delays = new TreeMap<>();
        Map<Integer, Integer> departuresS = new HashMap<>();
        Map<Integer, String> tracks = new HashMap<>();
        int first = 0;
        int last = reference.size();
        for (Map.Entry<Integer, ChangeFile.Stop> each : changes.entrySet()) {
            int stop = each.getKey();
            ChangeFile.Stop change = each.getValue();
            // An event that the train does not have inside the area counts as cancelled with the other.
            boolean noArrival = change.arrival().cancelled()
                    || (stop == 0 && change.departure().cancelled());
            boolean noDeparture = change.departure().cancelled()
                    || (stop == reference.size() && change.arrival().cancelled());
            if (noArrival
                    && noDeparture
                    && first == 0
                    && last == reference.size()
                    && changes.values().stream().allMatch(ChangesReader::isCancelled)) {
                return new Update.Cancellation(knownS, train);
            }
            first = noArrival && !noDeparture ? stop : first;
            last = noDeparture && !noArrival ? Math.min(last, stop) : last;
            if (noArrival
                    && noDeparture
                    && stop > first
                    && stop < last
                    && changes.tailMap(stop, false).values().stream()
                            .anyMatch(later -> !later.arrival().cancelled())) {
                warnings.add(
                        "cancelled stops are kept",
                        () -> change.where() + ": " + name(train)
                                + " keeps its stop, because it has no profiles that run through");
            } else if (noArrival
                    && noDeparture
                    && changes.headMap(stop, false).values().stream().anyMatch(earlier -> !isCancelled(earlier))) {
                last = Math.min(last, stop - 1);
            }
            if (stop > 0 && !noArrival) {
                seconds(change.arrival())
                        .ifPresent(timeS -> delays.put(
                                timeS, timeS - reference.get(stop - 1).arrival()));
            }
            if (stop < reference.size() && !noDeparture) {
                seconds(change.departure()).ifPresent(timeS -> {
                    delays.putIfAbsent(timeS, timeS - reference.get(stop).departure());
                    departuresS.put(stop, timeS);
                });
            }
            track(train, stop, change).ifPresent(track -> tracks.put(stop, track));
        }
        departuresS.values().removeIf(timeS -> timeS <= nowS);
        Map.Entry<Integer, Integer> delay =
                Optional.ofNullable(delays.floorEntry(nowS)).orElse(delays.firstEntry());
        return new Update.Report(
                knownS,
                train,
                delay == null ? OptionalInt.empty() : OptionalInt.of(Math.max(0, delay.getValue())),
                null,
                first > 0 ? OptionalInt.of(first) : OptionalInt.empty(),
                last < reference.size() ? OptionalInt.of(last) : OptionalInt.empty(),
                departuresS,
                tracks);
    }

    private Optional<String> track(int train, int stop, ChangeFile.Stop change) {
        String track = change.departure().track().isEmpty()
                ? change.arrival().track()
                : change.departure().track();
        ProfileSet set = all.set();
        boolean offered = set.trains().get(train).legs().stream()
                .anyMatch(leg -> stop == 0
                        ? leg.section() == 0
                                && leg.leavesStop()
                                && set.courses().get(leg.profile()).fromTrack().equals(track)
                        : leg.section() == stop - 1
                                && leg.reachesStop()
                                && set.courses().get(leg.profile()).toTrack().equals(track));
        if (!track.isEmpty() && !offered) {
            warnings.add(
                    "changed platforms are passed over",
                    () -> change.where() + ": " + name(train) + " has no profile to track " + track
                            + ", so its track there is left to the plan");
        }
        return Optional.of(track).filter(given -> offered && !given.isEmpty());
    }

    private Optional<Integer> seconds(ChangeFile.Event event) {
        return Optional.ofNullable(event.time()).map(time -> (int) Math.max(
                -Problem.MAX_TIME,
                Math.min(
                        Problem.MAX_TIME,
                        Duration.between(all.set().clock().origin(), time).toSeconds())));
    }

    private String name(int train) {
        return all.set().trains().get(train).name();
    }

    private static boolean isCancelled(ChangeFile.Stop change) {
        return (change.arrival().cancelled() || change.departure().cancelled())
                && Stream.of(change.arrival(), change.departure())
                        .allMatch(event -> event.cancelled() || event.time() == null);
    }

    /** Coupled portions run at the later of their times, and for as long as one of them runs. */
    private static ChangeFile.Event later(ChangeFile.Event one, ChangeFile.Event other) {
        return new ChangeFile.Event(
                Stream.concat(Stream.ofNullable(one.time()), Stream.ofNullable(other.time()))
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                one.track().isEmpty() ? other.track() : one.track(),
                one.cancelled() && other.cancelled());
    }
}
