package org.trasse.importer.internal.situation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.LineWork;
import org.trasse.model.situation.Update;

/** Reads closures and speed restrictions. */
public final class ClosuresReader {
    private static final List<String> KEYS =
            List.of("between", "towards", "line", "fromM", "toM", "track", "from", "to", "known", "revised");
    static final int SLOWEST_KMH = 5;
    static final int FASTEST_KMH = 400;

    /** Each work multiplies the profiles of the trains that meet it. */
    private static final int MOST_ON_THE_LINE = 50;

    private final Names names;
    private final ProfileSet set;
    private final Times times;
    private final Set<String> stations = new TreeSet<>();
    private final Map<LineWork, Value> works = new LinkedHashMap<>();
    private final List<Function<List<List<Integer>>, Update>> updates = new ArrayList<>();

    public ClosuresReader(Value root, Names names, Times times, Errors errors) {
        this.names = names;
        this.times = times;
        set = names.set();
        root.get("closures").forEach(errors, entry -> read(entry, false));
        root.get("speedRestrictions").forEach(errors, entry -> read(entry, true));
    }

    /** Those on the open line, each once, with the entry that gives it first. */
    public Map<LineWork, Value> works() {
        return works;
    }

    /** The points that have tracks closed. */
    public List<String> stations() {
        return List.copyOf(stations);
    }

    /** Takes the blocks of each of {@link #works}, in their order. */
    public List<Update> updates(List<List<Integer>> blocks) {
        return updates.stream().map(each -> each.apply(blocks)).toList();
    }

    private void read(Value entry, boolean restriction) {
        boolean inStation = !restriction && entry.get("at").isPresent();
        entry.allowOnly(
                inStation
                        ? List.of("at", "track", "from", "to", "known", "revised")
                        : Stream.concat(KEYS.stream(), restriction ? Stream.of("speedKmh") : Stream.of("at", "switch"))
                                .toList());
        int knownS = times.time(entry.get("known"), Constraints.NO_TIME);
        int fromS = times.start(entry.get("from"));
        int toS = times.end(entry.get("to"), fromS);
        if (inStation) {
            String point = names.point(entry.get("at"));
            List<String> tracks = entry.get("track").texts();
            if (tracks.isEmpty() && set.tracksAt(point).isEmpty()) {
                throw entry.get("at")
                        .error(set.nameOf(point) + " has no station tracks. Close the line with 'between'.");
            }
            Constraints.Closure closure =
                    Constraints.Closure.ofTracks(set, point, tracks, fromS, toS, entry.get("track")::error);
            stations.add(point);
            add(entry, knownS, fromS, toS, blocks -> closure);
            return;
        }
        var work = new LineWork(
                LineSectionReader.read(entry, names),
                restriction ? entry.get("speedKmh").integer(SLOWEST_KMH, FASTEST_KMH) : 0);
        works.putIfAbsent(work, entry);
        if (works.size() > MOST_ON_THE_LINE) {
            throw entry.error(
                    "there are more than the limit of " + MOST_ON_THE_LINE + " works on the open line. Give fewer.");
        }
        int number = List.copyOf(works.keySet()).indexOf(work);
        add(
                entry,
                knownS,
                fromS,
                toS,
                blocks -> new Constraints.Closure(describe(work), fromS, toS, blocks.get(number)));
    }

    /** Adds the works, and each revision of their end. */
    private void add(
            Value entry, int knownS, int fromS, int toS, Function<List<List<Integer>>, Constraints.Closure> closure) {
        updates.add(blocks -> new Update.Works(knownS, closure.apply(blocks)));
        int lastKnownS = knownS;
        int expectedS = toS;
        for (Value revision : entry.get("revised").elements()) {
            revision.allowOnly(List.of("known", "to"));
            int revisedS = times.time(revision.get("known"), Constraints.NO_TIME);
            if (revisedS <= lastKnownS || revisedS > expectedS) {
                throw revision.get("known")
                        .expected(
                                "the time at which the new end becomes known, after the last word on these works and no later than their end");
            }
            int oldEndS = expectedS;
            int newEndS = times.end(revision.get("to"), fromS);
            if (newEndS < revisedS) {
                throw revision.get("to")
                        .expected("a time no earlier than 'known', since trains cannot be let through in the past");
            }
            updates.add(closure.andThen(first -> newEndS > oldEndS
                    ? new Update.Works(
                            revisedS, new Constraints.Closure(first.name(), oldEndS, newEndS, first.blocks()))
                    : new Update.Reopening(revisedS, first.name(), oldEndS, newEndS)));
            lastKnownS = revisedS;
            expectedS = newEndS;
        }
    }

    private String describe(LineWork work) {
        String what = work.isClosure() ? "the closure of " : "the limit of " + work.speedKmh() + " km/h on ";
        if (work.section() instanceof LineWork.Between between) {
            return what
                    + (between.oneTrack()
                            ? "the track from " + set.nameOf(between.from()) + " to "
                            : "the line between " + set.nameOf(between.from()) + " and ")
                    + set.nameOf(between.to());
        }
        if (work.section() instanceof LineWork.Element element) {
            return what + (element.isSwitch() ? "switch " : "track ") + element.id();
        }
        var stretch = (LineWork.OnLine) work.section();
        return what + "line " + stretch.line() + " from " + stretch.fromM() + " m to " + stretch.toM() + " m";
    }
}
