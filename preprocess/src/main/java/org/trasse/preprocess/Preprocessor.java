package org.trasse.preprocess;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.db.Database;
import org.trasse.db.DatasetStore;
import org.trasse.db.ProfileStore;
import org.trasse.model.Fingerprint;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.problem.ProfilePair;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.AreaBuilder;
import org.trasse.preprocess.internal.ConflictFinder;
import org.trasse.preprocess.internal.trains.Findings;
import org.trasse.preprocess.internal.trains.Fleet;

/** Makes the profile set of an area from imported datasets and stores it. Unchanged inputs do no work. */
public final class Preprocessor {
    /** Raise this when the same inputs give other profiles, so that stored sets are made anew. */
    private static final int MODEL_VERSION = 1;

    private final Database database;
    private final Progress progress;

    /**
     * The datasets to work from.
     *
     * @param rollingStock of two types with one id, the one in the later dataset counts
     */
    public record Sources(
            DatasetStore.Dataset infrastructure,
            DatasetStore.Dataset timetable,
            List<DatasetStore.Dataset> rollingStock) {}

    public Preprocessor(Database database, Progress progress) {
        this.database = database;
        this.progress = progress;
    }

    /** Returns the id of the profile set. */
    public int prepare(Area area, Sources sources) {
        DatasetStore datasets = database.datasets();
        Map<String, TrainType> types = new TreeMap<>();
        Map<String, DatasetStore.Dataset> typeSources = new HashMap<>();
        for (DatasetStore.Dataset dataset : sources.rollingStock()) {
            for (TrainType type : datasets.trainTypes(dataset)) {
                types.put(type.id(), type);
                typeSources.put(type.id(), dataset);
            }
        }
        var fleet = new Fleet(area, List.copyOf(types.values()));
        var fingerprint = new Fingerprint()
                .add("model " + MODEL_VERSION)
                .add(sources.infrastructure().hash())
                .add(sources.timetable().hash());
        area.addTo(fingerprint);
        List<DatasetStore.Dataset> used = new ArrayList<>(List.of(sources.infrastructure(), sources.timetable()));
        for (TrainType type : fleet.inUse()) {
            type.addTo(fingerprint);
            used.add(requireNonNull(typeSources.get(type.id())));
        }
        String hash = fingerprint.hex();
        Optional<Integer> known = database.profiles().reuse(hash);
        if (known.isPresent()) {
            return known.get();
        }
        var findings = new Findings();
        ProfileSet set = AreaBuilder.build(
                area,
                datasets.infrastructure(sources.infrastructure()),
                datasets.timetable(sources.timetable()),
                fleet,
                findings,
                progress);
        var origin = new ProfileStore.Origin(hash, used, area.parameters(), findings.warnings(), findings.leftOut());
        var finder = new ConflictFinder(set.profiles());
        try (Progress.Task task =
                progress.begin("Storing profiles and conflicts", set.profiles().size())) {
            Stream<ProfilePair> conflicts = IntStream.range(0, set.profiles().size())
                    .boxed()
                    .flatMap(first -> {
                        task.advance();
                        return finder.pairsOf(first).stream();
                    });
            return database.profiles().save(origin, set, conflicts);
        }
    }
}
