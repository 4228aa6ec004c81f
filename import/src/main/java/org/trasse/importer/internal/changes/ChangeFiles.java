package org.trasse.importer.internal.changes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Update;
import org.trasse.model.timetable.Published;
import org.trasse.model.timetable.Service;

/** The change files and feed messages of a situation, by the time at which they are known. */
public final class ChangeFiles {
    private final NavigableMap<Integer, List<SourceFile>> files;
    private final Supplier<Published> timetable;
    private @Nullable Published published;

    /**
     * The additional profiles that the files call for.
     *
     * @param added the trips that they add, each with the time at which it is known
     * @param skipping the names of the trains that run through stops
     */
    public record Needs(Map<Service, Integer> added, Set<String> skipping) {}

    /** The timetable is asked for only if there are files. */
    public ChangeFiles(NavigableMap<Integer, List<SourceFile>> files, Supplier<Published> timetable) {
        this.files = files;
        this.timetable = timetable;
    }

    /** Reads them for the stored set. What is passed over is named when they are read again. */
    public Needs needs(Scenario stored, Errors errors) {
        Map<Service, Integer> added = new LinkedHashMap<>();
        if (files.isEmpty()) {
            return new Needs(added, Set.of());
        }
        var reader = new ChangesReader(stored, published(), Map.of());
        files.forEach((knownS, some) -> {
            some.forEach(file -> errors.check(() -> reader.add(file, new Warnings())));
            reader.updates(knownS, knownS, new Warnings());
            reader.added().keySet().stream()
                    .limit(Additions.MOST_EXTRA_TRAINS)
                    .forEach(service -> added.putIfAbsent(service, knownS));
        });
        return new Needs(added, reader.lackingProfiles());
    }

    /** Reads them for the set that has the additional profiles. */
    public List<Update> updates(Scenario all, int nowS, Warnings warnings) {
        List<Update> updates = new ArrayList<>();
        if (!files.isEmpty()) {
            var reader = new ChangesReader(all, published(), Map.of());
            files.forEach((knownS, some) -> {
                some.forEach(file -> reader.add(file, warnings));
                updates.addAll(reader.updates(knownS, knownS == Constraints.NO_TIME ? nowS : knownS, warnings));
            });
        }
        return updates;
    }

    private Published published() {
        published = published == null ? timetable.get() : published;
        return published;
    }
}
