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
import org.trasse.model.timetable.Timed;

/** What the feeds have reported, kept so that it can be read again for each profile set that the service moves on to. */
public final class FeedReports {
    /** A report that was made longer ago than this is passed over. */
    public static final Duration STALE = Duration.ofMinutes(10);

    /** The key of the feed about simulated trains. */
    public static final String SIMULATED = "simulated";

    /** A record of the Timetables API is forgotten this long after it was last heard. */
    private static final Duration REMEMBERED = Duration.ofHours(12);

    private final Map<String, Map<List<Object>, Heard>> records = new TreeMap<>();
    private final Map<String, RealtimeMessage> messages = new TreeMap<>();
    private final Map<String, List<String>> passedOver = new TreeMap<>();
    private final Map<Integer, List<Update>> told = new HashMap<>();
    private Scenario all;
    private ChangesReader reader;
    private Warnings ofTrains = new Warnings();

    private record Heard(ChangeFile.Stop stop, Instant time) {}

    /** Takes every train of a profile set, and the timetable from which that was made. */
    public FeedReports(Scenario all, Published timetable) {
        this.all = all;
        reader = new ChangesReader(all, timetable, List.of());
    }

    /** From now on updates are in the terms of another set. The next ones give all that is known. */
    public void moveTo(Scenario next, Published timetable, Instant now) {
        Instant forgotten = now.minus(REMEMBERED);
        List<Service> added = reader.added().stream()
                .filter(service ->
                        service.calls().stream().flatMap(Timed::times).anyMatch(forgotten::isBefore))
                .toList();
        all = next;
        reader = new ChangesReader(next, timetable, added);
        told.clear();
        ofTrains = new Warnings();
        records.forEach((station, heard) -> {
            heard.values().removeIf(each -> each.time().isBefore(forgotten));
            reader.add(
                    station,
                    new ChangeFile(
                            station, heard.values().stream().map(Heard::stop).toList()),
                    new Warnings());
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
                records.computeIfAbsent(file.station(), station -> new LinkedHashMap<>())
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

    /** The trips that the feeds have added. */
    public List<Service> added() {
        return List.copyOf(reader.added());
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
