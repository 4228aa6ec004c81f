package org.trasse.importer.internal.situation;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.situation.Additions;
import org.trasse.model.situation.Constraints;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;

/** Reads the trains that are not in the timetable. */
public final class ExtraTrainsReader {
    private final Names names;
    private final Times times;
    private final List<Extra> extras = new ArrayList<>();

    /** An extra train, when it becomes known, and where the file has it. */
    public record Extra(Service service, int knownS, Value entry) {}

    ExtraTrainsReader(Names names, Times times) {
        this.names = names;
        this.times = times;
    }

    public ExtraTrainsReader(Value root, Names names, Times times, Errors errors) {
        this(names, times);
        root.get("extraTrains").forEach(errors, entry -> {
            entry.allowOnly(List.of("train", "type", "stops", "known"));
            read(entry);
        });
    }

    public List<Extra> extras() {
        return extras;
    }

    /** Adds one to its {@link #extras}, and returns it. */
    Service read(Value entry) {
        Value name = entry.get("train");
        String[] words = name.text().strip().split("\\s+", 2);
        if (words.length < 2) {
            throw name.expected("a category and a number, such as 'DGS 4711'");
        }
        String whole = words[0] + " " + words[1];
        if (names.trains().find(whole).isPresent()
                || extras.stream().anyMatch(other -> other.service().name().equalsIgnoreCase(whole))) {
            throw name.error("there is a train " + whole + " already. Give the extra one another number.");
        }
        if (extras.size() == Additions.MOST_EXTRA_TRAINS) {
            throw entry.error("there are more than the limit of " + Additions.MOST_EXTRA_TRAINS
                    + " extra trains. Put them into the timetable.");
        }
        List<Value> stops = entry.get("stops").elements();
        if (stops.size() < 2) {
            throw entry.get("stops").expected("at least two stops");
        }
        times.time(stops.get(0).get("departure"));
        List<Service.Call> calls = new ArrayList<>();
        Instant last = Instant.MIN;
        for (Value stop : stops) {
            calls.add(call(stop));
            for (Instant time : calls.get(calls.size() - 1).times().toList()) {
                if (time.isBefore(last)) {
                    throw stop.error("the train goes back in time here. Check the order of its stops and times.");
                }
                last = time;
            }
        }
        extras.add(new Extra(
                new Service(
                        whole,
                        words[0],
                        words[1],
                        "",
                        GermanConventions.traffic(words[0]),
                        calls,
                        List.of(),
                        null,
                        entry.get("type").isPresent() ? entry.get("type").text() : null),
                times.time(entry.get("known"), Constraints.NO_TIME),
                entry));
        return extras.get(extras.size() - 1).service();
    }

    private Service.Call call(Value stop) {
        stop.allowOnly(List.of("at", "arrival", "departure", "track", "passes"));
        return new Service.Call(
                PublishedStop.named(names.point(stop.get("at"))),
                instant(stop.get("arrival")),
                instant(stop.get("departure")),
                stop.get("track").isPresent() ? stop.get("track").text() : null,
                stop.get("passes").flag());
    }

    private @Nullable Instant instant(Value time) {
        return time.isPresent() ? names.set().clock().origin().plusSeconds(times.time(time)) : null;
    }
}
