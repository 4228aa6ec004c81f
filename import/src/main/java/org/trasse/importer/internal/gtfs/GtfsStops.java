package org.trasse.importer.internal.gtfs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.timetable.Feed;
import org.trasse.model.timetable.PublishedStop;

/** Reads {@code stops.txt}. A platform takes its name and its place from its parent station. */
final class GtfsStops {
    /** A boarding area lies in a platform, and that in a station. */
    private static final int DEEPEST = 2;

    private final Map<String, Entry> byId = new HashMap<>();
    private final List<Feed.Stop> used = new ArrayList<>();

    private static final class Entry {
        final String id;
        final String code;
        final String name;
        final String parent;
        final String platform;
        final @Nullable Coordinate coordinate;
        int number = -1;

        Entry(Row row) {
            id = row.text("stop_id");
            code = row.optionalText("stop_code");
            name = row.optionalText("stop_name");
            parent = row.optionalText("parent_station");
            platform = row.optionalText("platform_code");
            coordinate = row.coordinate("stop_lat", "stop_lon");
        }
    }

    GtfsStops(GtfsFiles files, Errors errors) {
        files.forEachRow("stops", List.of("stop_id", "stop_name"), errors, row -> {
            var entry = new Entry(row);
            Entry other = byId.putIfAbsent(entry.id, entry);
            if (other != null && !other.name.equals(entry.name)) {
                throw row.error(
                        "stop_id",
                        row.quoted("stop_id") + " is also the id of " + other.name + ". Give each stop its own.");
            }
        });
    }

    /** The position that a stop has in {@link #inUse()}; -1 if the feed lacks it. */
    int numberOf(String id) {
        Entry entry = byId.get(id);
        if (entry != null && entry.number < 0) {
            entry.number = used.size();
            used.add(stop(entry));
        }
        return entry == null ? -1 : entry.number;
    }

    List<Feed.Stop> inUse() {
        return used;
    }

    /** Those in use, and after them the other platforms of their stations, to which a train may yet be sent. */
    List<Feed.Stop> withOtherPlatforms() {
        Set<String> stations = byId.values().stream()
                .filter(entry -> entry.number >= 0)
                .map(entry -> entry.parent.isEmpty() ? entry.id : entry.parent)
                .collect(Collectors.toSet());
        Stream<Feed.Stop> others = byId.values().stream()
                .filter(entry -> entry.number < 0 && !entry.platform.isEmpty() && stations.contains(entry.parent))
                .map(this::stop)
                .sorted(Comparator.comparing(Feed.Stop::id));
        return Stream.concat(used.stream(), others).toList();
    }

    private Feed.Stop stop(Entry entry) {
        List<Entry> outermostFirst = new ArrayList<>();
        for (Entry at = entry; at != null && outermostFirst.size() <= DEEPEST; at = byId.get(at.parent)) {
            outermostFirst.add(0, at);
        }
        var station = new PublishedStop(
                outermostFirst.stream()
                        .map(at -> at.name)
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .orElse(entry.id),
                outermostFirst.stream()
                        .flatMap(at -> Stream.of(at.id, at.code))
                        .filter(id -> !id.isEmpty())
                        .distinct()
                        .toList(),
                outermostFirst.stream()
                        .flatMap(at -> Stream.ofNullable(at.coordinate))
                        .findFirst()
                        .orElse(null));
        return new Feed.Stop(
                entry.id, station, entry.platform.isEmpty() ? null : GermanConventions.track(entry.platform));
    }
}
