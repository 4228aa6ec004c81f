package org.trasse.usecase.area;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.db.Database;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.dispatch.timetable.TimetableDoubts;
import org.trasse.dispatch.timetable.TimetableFit;
import org.trasse.importer.AreaFile;
import org.trasse.importer.Importer;
import org.trasse.importer.PlanningRequests;
import org.trasse.importer.VariantFile;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.analysis.Shift;
import org.trasse.model.history.DatasetKind;
import org.trasse.model.history.ProfileSetSummary;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.preprocess.Preprocessor;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;

/** Takes an area from its files to a profile set that is ready for dispatching. What is stored is not made again. */
public final class Preparation {
    /** An import covers a whole country. What matters to the area comes up again among its own warnings. */
    private static final int IMPORT_WARNINGS_SHOWN = 2;

    private static final int AREA_WARNINGS_SHOWN = 20;

    private final Workspace workspace;
    private final Feedback feedback;

    /**
     * A finished profile set.
     *
     * @param made all its trains, if any of it had to be made
     */
    public record Ready(int id, Optional<Scenario> made) {}

    /** An area and its datasets. It has no timetable if that is to be fetched. */
    public record Followed(
            AreaFile file,
            DatasetStore.Dataset infrastructure,
            Optional<DatasetStore.Dataset> timetable,
            List<DatasetStore.Dataset> rollingStock) {}

    public Preparation(Workspace workspace) {
        this.workspace = workspace;
        feedback = workspace.feedback();
    }

    /** Imports, preprocesses and fits whatever of the area is missing, and describes the result. */
    public PreparedArea preprocess(AreaRef.File area, int threads) {
        return report(prepare(area, threads, List.of()));
    }

    /** Checks a request for a variant in the JSON form of the web API. The result does the work, later and on any thread. */
    public Function<Feedback, PreparedArea> acceptVariant(String json, int threads) {
        VariantFile file = PlanningRequests.variant(json);
        return own -> {
            var preparation = new Preparation(workspace.with(own));
            return preparation.report(new Variant(preparation.workspace, file, null, threads, List.of()).prepare());
        };
    }

    private PreparedArea report(Ready ready) {
        if (ready.made().isEmpty()) {
            feedback.note("The inputs are unchanged, so the stored profiles are used.");
        }
        return describe(ready.made().orElseGet(() -> workspace.profileSets().timetable(ready.id())));
    }

    /** The number of the profile set that a request means. For an area file it is made first, unless it is stored. */
    public int profileSet(AreaRef area, int threads) {
        if (area instanceof AreaRef.File file) {
            Ready ready = prepare(file, threads, List.of());
            ready.made().ifPresent(made -> feedback.note(describe(made).summary()));
            return ready.id();
        }
        int id = profileSet((AreaRef.Stored) area);
        nameLeftOut(id);
        return id;
    }

    /** A train that is left out is named on every run, and not only when the set is made. */
    void nameLeftOut(int id) {
        workspace.database().profiles().leftOut(id).forEach(feedback::warn);
    }

    int profileSet(AreaRef.Stored area) {
        int latest = workspace.profileSets().latestOf(area.name());
        Integer version = area.version();
        if (version == null) {
            return latest;
        }
        ProfileStore store = workspace.database().profiles();
        String owner = store.areaName(workspace.profileSets().finished(version));
        if (!owner.equals(area.name())) {
            throw new InputException("Profile set " + version + " belongs to area '" + owner
                    + "'. 'trasse versions list' shows those of '" + area.name() + "'.");
        }
        Optional<Integer> base = store.addsTo(version);
        if (base.isPresent()) {
            throw new InputException("Profile set " + version + " was made for a situation. Take set " + base.get()
                    + ", and give the situation with --situation.");
        }
        return version;
    }

    /** Does work on an area and its datasets: those that its file names, or those of its stored profile set. */
    <T> T withSources(AreaRef area, BiFunction<AreaFile, Sources, T> work) {
        if (area instanceof AreaRef.File given) {
            Optional<VariantFile> variant = VariantFile.in(given.path());
            if (variant.isPresent()) {
                int threads = Runtime.getRuntime().availableProcessors();
                return new Variant(workspace, variant.get(), given.data(), threads, List.of(given.path()))
                        .withSources(work);
            }
            AreaFile file = AreaFile.read(given.path(), given.data());
            List<ImportReport> imports = new ArrayList<>();
            Sources sources = importSources(file.infrastructure(), file.timetable(), file.rollingStock(), imports);
            warnOf(imports);
            return file.locating(() -> work.apply(file, sources));
        }
        int id = profileSet((AreaRef.Stored) area);
        var stored = new AreaFile(workspace.profileSets().area(id), List.of(), List.of(), List.of(), Map.of());
        return work.apply(stored, workspace.database().profiles().sources(id));
    }

    /**
     * An area and its datasets, for a service that makes its own windows of it.
     *
     * @param fetched whether the timetable is fetched, so that the area need not have one
     */
    public Followed followed(AreaRef area, boolean fetched) {
        if (fetched
                && area instanceof AreaRef.File given
                && VariantFile.in(given.path()).isEmpty()) {
            AreaFile file = AreaFile.read(given.path(), given.data());
            List<ImportReport> imports = new ArrayList<>();
            var importer = new Importer(workspace.database(), feedback);
            var followed = new Followed(
                    file,
                    infrastructure(importer, file.infrastructure(), imports),
                    Optional.empty(),
                    rollingStock(importer, file.rollingStock(), imports));
            warnOf(imports);
            return followed;
        }
        return withSources(
                area,
                (file, sources) -> new Followed(
                        file,
                        sources.infrastructure(),
                        Optional.of(sources.timetable()).filter(own -> !fetched),
                        sources.rollingStock()));
    }

    /** @param variants the files that are based on this one, directly or through others */
    Ready prepare(AreaRef.File area, int threads, List<Path> variants) {
        Optional<VariantFile> variant = VariantFile.in(area.path());
        if (variant.isPresent()) {
            List<Path> chain =
                    Stream.concat(variants.stream(), Stream.of(area.path())).toList();
            return new Variant(workspace, variant.get(), area.data(), threads, chain).prepare();
        }
        AreaFile file = AreaFile.read(area.path(), area.data());
        Database database = workspace.database();
        List<ImportReport> imports = new ArrayList<>();
        Sources sources = importSources(file.infrastructure(), file.timetable(), file.rollingStock(), imports);
        Preprocessor.Prepared prepared =
                file.locating(() -> new Preprocessor(database, feedback).prepare(file.area(), sources));
        int id = prepared.id();
        Ready ready = withReference(
                prepared,
                set -> database.profileWriter()
                        .sameReference(id)
                        .orElseGet(() -> TimetableFit.fit(set, threads, feedback)));
        if (ready.made().isPresent() || variants.isEmpty()) {
            ProfileSetSummary summary = database.profiles().summary(id);
            warnOfArea(summary.doubts());
            warnOf(imports);
            warnOfArea(ready.made().isPresent() ? summary.warnings() : List.of());
            nameLeftOut(id);
        }
        return ready;
    }

    /** Gives a set its reference timetable, unless it has one. */
    public Ready withReference(Preprocessor.Prepared prepared, Function<ProfileSet, Plan> fit) {
        int id = prepared.id();
        if (workspace.database().profiles().hasReference(id)) {
            return new Ready(id, Optional.empty());
        }
        ProfileSet set = prepared.made().orElseGet(() -> workspace.profileSets().railway(id));
        Plan reference = fit.apply(set);
        workspace.database().profileWriter().saveReference(id, reference, TimetableDoubts.of(set, reference));
        return new Ready(
                id,
                Optional.of(
                        Scenario.undisturbed(id, set, workspace.profileSets().trains(id), reference)));
    }

    void warnOfArea(List<String> warnings) {
        feedback.warn(warnings, AREA_WARNINGS_SHOWN, "table profile_set_warning has all");
    }

    private PreparedArea describe(Scenario scenario) {
        ProfileStore store = workspace.database().profiles();
        List<Shift> shifts = IntStream.range(0, scenario.set().trains().size())
                .mapToObj(train -> Shift.of(scenario, train))
                .toList();
        return new PreparedArea(
                scenario, store.summary(scenario.profileSetId()), shifts, store.changes(scenario.profileSetId()));
    }

    /** Imports those of an area's files that are not stored yet, and adds their reports to {@code imports}. */
    Sources importSources(
            List<Path> networkFiles, List<Path> timetableFiles, List<Path> vehicleFiles, List<ImportReport> imports) {
        var importer = new Importer(workspace.database(), feedback);
        DatasetStore.Dataset infrastructure = infrastructure(importer, networkFiles, imports);
        DatasetStore.Dataset timetable = timetableFiles.isEmpty()
                ? latest(DatasetKind.TIMETABLE)
                : noted(importer.timetable(timetableFiles), imports);
        return new Sources(infrastructure, timetable, rollingStock(importer, vehicleFiles, imports));
    }

    private DatasetStore.Dataset infrastructure(Importer importer, List<Path> files, List<ImportReport> imports) {
        return files.isEmpty() ? latest(DatasetKind.INFRASTRUCTURE) : noted(importer.infrastructure(files), imports);
    }

    private List<DatasetStore.Dataset> rollingStock(Importer importer, List<Path> files, List<ImportReport> imports) {
        List<DatasetStore.Dataset> types = new ArrayList<>(List.of(importer.builtInTypes()));
        types.addAll(
                files.isEmpty()
                        ? workspace.database().datasets().fromFiles(DatasetKind.ROLLING_STOCK)
                        : List.of(noted(importer.rollingStock(files), imports)));
        return types;
    }

    private static DatasetStore.Dataset noted(Importer.Imported imported, List<ImportReport> imports) {
        if (imported.fresh()) {
            imports.add(imported.report());
        }
        return imported.dataset();
    }

    void warnOf(List<ImportReport> imports) {
        imports.forEach(
                report -> feedback.warn(report.warnings(), IMPORT_WARNINGS_SHOWN, "table dataset_warning has all"));
    }

    private DatasetStore.Dataset latest(DatasetKind kind) {
        return workspace
                .database()
                .datasets()
                .latest(kind)
                .orElseThrow(
                        () -> new InputException("The area file names no " + kind + " and none has been imported. Add '"
                                + kind + ": PATH' to it, or run 'trasse import " + kind + " PATH'."));
    }
}
