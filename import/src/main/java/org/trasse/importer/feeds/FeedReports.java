package org.trasse.importer.feeds;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.importer.internal.changes.ChangesReader;
import org.trasse.importer.internal.realtime.PlanWriter;
import org.trasse.importer.internal.realtime.RealtimeMessage;
import org.trasse.importer.internal.realtime.ReportWriter;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.importer.internal.timetablesapi.ChangeFile;
import org.trasse.model.problem.Plan;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Update;
import org.trasse.model.timetable.Published;
import org.trasse.model.timetable.Service;

/** What the feeds have reported, kept so that it can be read again for each profile set that the service moves on to. */
public final class FeedReports {
    /** A report that was made longer ago than this is passed over. */
    public static final Duration STALE = Duration.ofMinutes(10);

    /** The key of the feed about simulated trains. */
    public static final String SIMULATED = "simulated";

    /** A record of the Timetables API is forgotten this long after it was last heard. */
    private static final Duration REMEMBERED = Duration.ofHours(12);

    private final Map<Station, Map<List<Object>, Heard>> records = new LinkedHashMap<>();
    private final Map<String, RealtimeMessage> messages = new TreeMap<>();
    private final Map<String, List<String>> passedOver = new TreeMap<>();
    private final Map<Integer, List<Update>> told = new HashMap<>();
    private Scenario all;
    private ChangesReader reader;
    private Warnings ofTrains = new Warnings();

    private record Station(String feed, String name) {}

    private record Heard(ChangeFile.Stop stop, Instant time) {}

    /** Takes every train of a profile set, and the timetable from which that was made. */
    public FeedReports(Scenario all, Published timetable) {
        this.all = all;
        reader = new ChangesReader(all, timetable, Map.of());
    }

    /** From now on updates are in the terms of another set. The next ones give all that is known. */
    public void moveTo(Scenario next, Published timetable, Instant now) {
        Instant forgotten = now.minus(REMEMBERED);
        Set<String> published =
                timetable.timetable().services().stream().map(Service::id).collect(Collectors.toSet());
        Map<Service, Instant> added = new LinkedHashMap<>(reader.added());
        added.entrySet()
                .removeIf(trip -> trip.getValue().isBefore(forgotten)
                        || published.contains(trip.getKey().id()));
        all = next;
        reader = new ChangesReader(next, timetable, added);
        told.clear();
        ofTrains = new Warnings();
        records.forEach((station, heard) -> {
            heard.values().removeIf(each -> each.time().isBefore(forgotten));
            var warnings = new Warnings();
            reader.add(
                    station.feed(),
                    new ChangeFile(
                            station.name(),
                            heard.values().stream().map(Heard::stop).toList()),
                    warnings);
            // The full changes are not asked for again, so what was said of them must not outlast the set.
            passedOver.put(station.feed() + " " + Answer.Kind.FCHG, warnings.all());
            passedOver.remove(station.feed() + " " + Answer.Kind.RCHG);
        });
        messages.values().forEach(message -> reader.add(message, now.minus(STALE), new Warnings()));
    }

    /** Takes in an answer that has been checked. */
    public void add(Answer answer) {
        var warnings = new Warnings();
        if (answer.kind() == Answer.Kind.REALTIME) {
            RealtimeMessage message = answer.message();
            Instant staleBefore = answer.time().minus(STALE);
            if (message.time().orElseThrow().isAfter(staleBefore)) {
                messages.merge(
                        answer.feed(),
                        message,
                        BinaryOperator.maxBy(
                                Comparator.comparing(each -> each.time().orElseThrow())));
                reader.add(message, staleBefore, warnings);
            } else {
                warnings.addOnce(answer.feed() + ": its message of "
                        + message.time().orElseThrow() + " is stale, and is passed over");
            }
        } else {
            ChangeFile file = answer.changes();
            for (ChangeFile.Stop stop : file.stops()) {
                records.computeIfAbsent(new Station(answer.feed(), file.station()), station -> new LinkedHashMap<>())
                        .merge(
                                List.of(stop.service(), stop.number()),
                                new Heard(stop, answer.time()),
                                (old, later) -> new Heard(old.stop().updatedBy(later.stop()), later.time()));
            }
            reader.add(answer.feed(), file, warnings);
        }
        passedOver.put(answer.feed() + " " + answer.kind(), warnings.all());
    }

    /** The updates of the trains of which something new is known. */
    public List<Update> news(int nowS) {
        List<Update> news = new ArrayList<>();
        reader.states(nowS, ofTrains).forEach((train, state) -> {
            if (!state.equals(told.put(train, state))) {
                news.addAll(state);
            }
        });
        return news;
    }

    /** What was not used of each feed's last answer of each kind, or could not be applied to a train of this set, and why. */
    public List<String> passedOver() {
        return Stream.concat(passedOver.values().stream().flatMap(List::stream), ofTrains.all().stream())
                .toList();
    }

    /** The trips that the feeds have added, in that order, each with the latest time at which it is expected. */
    public Map<Service, Instant> added() {
        return new LinkedHashMap<>(reader.added());
    }

    /** The names of the trains that are to run through a stop, and have no profiles for that. */
    public Set<String> lackingProfiles() {
        return Set.copyOf(reader.lackingProfiles());
    }

    /** The plan of a cycle as a trip updates feed of GTFS Realtime. */
    public byte[] tripUpdates(Scenario cycle, Plan plan) {
        return PlanWriter.write(reader.ids(), all, cycle, plan);
    }

    /** What a feed of GTFS Realtime would answer about simulated trains. */
    public Answer simulated(List<Update> observed, int nowS) {
        return new Answer(
                Answer.Kind.REALTIME,
                SIMULATED,
                all.set().clock().instant(nowS),
                ReportWriter.write(reader.ids(), all, observed, nowS));
    }
}
