package org.trasse.usecase.area;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.dispatch.timetable.TimetableRepair;
import org.trasse.importer.AreaFile;
import org.trasse.importer.Importer;
import org.trasse.importer.VariantFile;
import org.trasse.model.InputException;
import org.trasse.model.analysis.MovedTrains;
import org.trasse.model.area.Area;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.preprocess.Preprocessor;
import org.trasse.usecase.Threads;
import org.trasse.usecase.Workspace;

/** Takes one variant file to a profile set. It takes over what it can from its base, and mends the base's reference timetable. */
final class Variant {
    private static final int LONGEST_CHAIN = 20;
    private static final int TRAINS_NAMED = 8;

    private final Workspace workspace;
    private final Preparation preparation;
    private final ProfileStore store;
    private final VariantFile file;
    private final @Nullable Path data;
    private final int threads;
    private final int base;

    private record Mended(Scenario base, Plan reference) {}

    /**
     * A base that is a file is made first, unless it is stored.
     *
     * @param chain its own file, and those that are based on it
     */
    Variant(Workspace workspace, VariantFile file, @Nullable Path data, int threads, List<Path> chain) {
        this.workspace = workspace;
        this.file = file;
        this.data = data;
        this.threads = threads;
        preparation = new Preparation(workspace);
        store = workspace.database().profiles();
        if (chain.size() > LONGEST_CHAIN) {
            throw file.error(
                    "base",
                    "variants are based on one another in a circle, or more than " + LONGEST_CHAIN
                            + " deep. Let the first be based on an area file.");
        }
        base = file.baseFile()
                .map(path -> preparation
                        .prepare(new AreaRef.File(path, data), threads, chain)
                        .id())
                .orElseGet(this::storedBase);
        requireOwnName();
    }

    Preparation.Ready prepare() {
        return withSources((area, sources) -> {
            var preprocessor = new Preprocessor(workspace.database(), workspace.feedback());
            Optional<Integer> stored = preprocessor
                    .stored(area.area(), sources, OptionalInt.of(base))
                    .filter(store::hasReference);
            Preparation.Ready ready = stored.map(id -> new Preparation.Ready(id, Optional.empty()))
                    .orElseGet(() -> make(preprocessor, area.area(), sources));
            preparation.warnOfArea(store.doubts(ready.id()));
            preparation.nameLeftOut(ready.id());
            return ready;
        });
    }

    /** A second thread loads the base while the profiles are made, and mends the timetable while they are stored. */
    private Preparation.Ready make(Preprocessor preprocessor, Area area, Sources sources) {
        var made = new CompletableFuture<ProfileSet>();
        Supplier<Mended> mend = () -> {
            Scenario before = workspace.profileSets().timetable(base);
            return new Mended(before, TimetableRepair.of(before, made.join(), threads));
        };
        return Threads.whileLoading(mend, mended -> {
            try {
                Preprocessor.Prepared prepared =
                        preprocessor.prepare(area, sources, OptionalInt.of(base), made::complete);
                Preparation.Ready ready = preparation.withReference(prepared, set -> {
                    made.complete(set);
                    return mended.get().reference();
                });
                ready.made().ifPresent(after -> tellReach(mended.get().base(), after));
                return ready;
            } finally {
                made.cancel(false);
            }
        });
    }

    /** Does work on the changed area, and on the datasets of its base. */
    <T> T withSources(BiFunction<AreaFile, Sources, T> work) {
        Area area = file.area(workspace.profileSets().area(base), store.outline(base));
        List<Path> vehicles = file.rollingStock(data);
        Sources sources = new Preprocessor(workspace.database(), workspace.feedback()).sourcesWithAllTypes(base);
        if (!vehicles.isEmpty()) {
            Importer.Imported types = new Importer(workspace.database(), workspace.feedback()).rollingStock(vehicles);
            preparation.warnOf(types.fresh() ? List.of(types.report()) : List.of());
            sources = new Sources(
                    sources.infrastructure(),
                    sources.timetable(),
                    Stream.concat(sources.rollingStock().stream(), Stream.of(types.dataset()))
                            .toList());
        }
        var varied = new AreaFile(area, List.of(), List.of(), vehicles, file.mentions());
        Sources all = sources;
        return varied.locating(() -> work.apply(varied, all));
    }

    private int storedBase() {
        try {
            return workspace.profileSets().latestOf(file.base());
        } catch (InputException e) {
            throw file.error("base", String.valueOf(e.getMessage()));
        }
    }

    /** Under the name of an area it would become that area's latest version, which dispatchers use. */
    private void requireOwnName() {
        Integer namesake = store.latestByArea().get(file.name());
        if (file.name().equals(store.areaName(base))
                || (namesake != null && store.changes(namesake).isEmpty())) {
            throw file.error(
                    "name",
                    "area '" + file.name()
                            + "' has that name already, and must stay as it is. Give the variant a name of its own.");
        }
    }

    /** Says which trains run otherwise than in the base, and what the variant alone is warned of. */
    private void tellReach(Scenario before, Scenario after) {
        List<String> moved = MovedTrains.between(before, after);
        int kept = after.trainCount() - moved.size();
        workspace
                .feedback()
                .note(kept + " of " + after.trainCount() + " trains keep the times and tracks that they have in "
                        + before.area() + "."
                        + (moved.isEmpty()
                                ? ""
                                : " The others are "
                                        + String.join(", ", moved.subList(0, Math.min(TRAINS_NAMED, moved.size())))
                                        + (moved.size() > TRAINS_NAMED
                                                ? " and " + (moved.size() - TRAINS_NAMED) + " more."
                                                : ".")));
        if (before.set().profiles().equals(after.set().profiles())
                && moved.isEmpty()
                && before.trainCount() == after.trainCount()) {
            workspace
                    .feedback()
                    .note(
                            "The changes alter no profile of any train. What trains use only to pass a closure, such as a crossover, shows in a comparison under a situation.");
        }
        Set<String> known = Set.copyOf(store.summary(base).warnings());
        preparation.warnOfArea(store.summary(after.profileSetId()).warnings().stream()
                .filter(warning -> !known.contains(warning))
                .toList());
    }
}
