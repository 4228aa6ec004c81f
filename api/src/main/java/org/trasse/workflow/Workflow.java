package org.trasse.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.db.DatabaseLocation;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.db.runs.RunStore;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.dispatch.timetable.TimetableFit;
import org.trasse.importer.AreaFile;
import org.trasse.importer.Importer;
import org.trasse.importer.ProblemFile;
import org.trasse.importer.SituationFile;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.Spelling;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Situation;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.Preprocessor;

/** Wires the three stages, which meet only in the database. */
public final class Workflow {
    private static final int MOST_KEPT_WARM = 4;

    private final Database database;
    private final Progress progress;

    /** Whole profile sets, the least recently used first; null if none are kept. */
    private @Nullable Map<Integer, Loaded> warm;

    /**
     * The datasets of an area file.
     *
     * @param imports the reports of those of its files that had not been imported before
     */
    public record Imported(Sources sources, List<ImportReport> imports) {}

    /**
     * A profile set that is ready for dispatching.
     *
     * @param fresh whether any of it had to be made
     */
    public record Ready(int profileSetId, boolean fresh, List<ImportReport> imports) {}

    /** All that a dispatching run reads from the database. */
    public record Loaded(RunInput input, ConflictTable conflicts) {
        /** For a profile set that is known to have stations. */
        public Scenario scenario() {
            return input.railway().orElseThrow();
        }
    }

    public Workflow(Database database, Progress progress) {
        this.database = database;
        this.progress = progress;
    }

    /** From now on it keeps the last few profile sets in memory, for a process that dispatches again and again. */
    public synchronized Workflow keepingWarm() {
        warm = new LinkedHashMap<>(MOST_KEPT_WARM, 1, true);
        return this;
    }

    /** Opens the database, and works out for the runs of earlier releases what is now stored with each. */
    public static Database open(DatabaseLocation location) {
        Database database = Database.open(location);
        if (database.hasUnanalysedRuns()) {
            database.runs().completeHistory(run -> Outcomes.of(Formulation.of(run.input()), run.solution()));
        }
        return database;
    }

    public Database database() {
        return database;
    }

    /** Imports whatever of an area's files is missing. */
    public Imported importSources(AreaFile file) {
        var importer = new Importer(database, progress);
        List<ImportReport> imports = new ArrayList<>();
        Function<Importer.Imported, DatasetStore.Dataset> noted = imported -> {
            if (imported.fresh()) {
                imports.add(imported.report());
            }
            return imported.dataset();
        };
        DatasetStore.Dataset infrastructure = file.infrastructure().isEmpty()
                ? latest(DatasetStore.Kind.INFRASTRUCTURE)
                : noted.apply(importer.infrastructure(file.infrastructure()));
        DatasetStore.Dataset timetable = file.timetable().isEmpty()
                ? latest(DatasetStore.Kind.TIMETABLE)
                : noted.apply(importer.timetable(file.timetable()));
        List<DatasetStore.Dataset> rollingStock = new ArrayList<>(List.of(importer.builtInTypes()));
        rollingStock.addAll(
                file.rollingStock().isEmpty()
                        ? database.datasets().fromFiles(DatasetStore.Kind.ROLLING_STOCK)
                        : List.of(noted.apply(importer.rollingStock(file.rollingStock()))));
        return new Imported(new Sources(infrastructure, timetable, rollingStock), imports);
    }

    /** Imports, preprocesses and fits whatever of the area is missing. */
    public Ready prepare(AreaFile file, int threads) {
        Imported imported = importSources(file);
        int id = file.locating(() -> new Preprocessor(database, progress).prepare(file.area(), imported.sources()))
                .id();
        boolean fresh = !database.profiles().hasReference(id);
        if (fresh && !database.profileWriter().copyReference(id)) {
            ProfileSet set = database.profiles().load(id, trains(id, OptionalInt.empty()));
            database.profileWriter().saveReference(id, TimetableFit.fit(set, threads, progress));
        }
        return new Ready(id, fresh, imported.imports());
    }

    /** The latest profile set of an area. */
    public int profileSetOf(String area) {
        Map<String, Integer> areas = database.profiles().latestByArea();
        Integer id = areas.get(area);
        if (id == null) {
            throw new InputException(
                    "No profiles are stored for area '" + area + "'." + Spelling.suggestion(area, areas.keySet())
                            + (areas.isEmpty() ? "" : " Stored areas: " + String.join(", ", areas.keySet()) + ".")
                            + " Make them with 'trasse preprocess AREA.yaml'.");
        }
        return database.profiles().pin(id) ? id : profileSetOf(area);
    }

    /** A profile set by its number, which must be finished. */
    public int profileSet(int id) {
        if (!database.profiles().pin(id) || !database.profiles().hasReference(id)) {
            throw new InputException(
                    "There is no finished profile set " + id + ". 'trasse versions list' shows those there are.");
        }
        return id;
    }

    /** A stored run by its number. */
    public RunStore.StoredRun run(int id) {
        RunStore runs = database.runs();
        return runs.load(id)
                .orElseThrow(() -> new InputException("There is no run " + id + ". "
                        + runs.latestId()
                                .map(latest -> "The latest is " + latest + "; 'trasse runs list' shows them.")
                                .orElse("None is stored yet; try 'trasse demo'.")));
    }

    /** The problem that a run solved. In a rolling horizon, a limit on routes also spared those of the plan. */
    public ProblemFile problemOf(RunStore.StoredRun run) {
        Formulation formulation = Formulation.of(run.input());
        List<List<Step>> spared = run.input()
                        .railway()
                        .filter(scenario -> scenario.constraints().stated())
                        .isPresent()
                ? formulation.ofProblem(run.solution().plan()).paths()
                : List.of();
        return ProblemFile.of(
                RouteLimit.of(run.input(), formulation.problem(), run.routeLimit(), spared)
                        .apply(formulation.problem()),
                database.profiles().displib(run.input().profileSetId()));
    }

    /** The text of a run's plan file, once the plan has passed the checker. */
    public String planOf(RunStore.StoredRun run) {
        return problemOf(run).plan(run.solution().withPlans(Formulation.of(run.input())::ofProblem));
    }

    /** Refuses what would make a DISPLIB instance another problem than its solutions are checked against. */
    public void requireAlterable(int profileSetId) {
        if (database.profiles().displib(profileSetId).isPresent()) {
            throw new InputException(
                    "Profile set " + profileSetId
                            + " is a DISPLIB instance, which is solved as it stands. Leave out the options for trains, delays and routes.");
        }
    }

    /** All trains of a profile set that is made from an area file, for a command that needs its stations. */
    public ProfileSet railway(int profileSetId) {
        requireRailway(profileSetId);
        return database.profiles().load(profileSetId, trains(profileSetId, OptionalInt.empty()));
    }

    public void requireRailway(int profileSetId) {
        if (database.profiles().isProblem(profileSetId)) {
            throw new InputException("Profile set " + profileSetId
                    + " is an imported problem file, which has no stations or train types."
                    + " This needs one that 'trasse preprocess' has made.");
        }
    }

    /** The numbers of all trains, or of the first so many that are neither suburban nor freight. */
    public List<Integer> trains(int profileSetId, OptionalInt limit) {
        List<Integer> numbers = database.profiles()
                .trainsExcept(profileSetId, limit.isEmpty() ? Set.of() : Set.of(Traffic.SUBURBAN, Traffic.FREIGHT));
        if (numbers.isEmpty() && limit.isPresent()) {
            throw new InputException(
                    "The area has no regional or long-distance trains. Leave out --trains to run the others.");
        }
        return numbers.subList(0, Math.min(numbers.size(), limit.orElse(Integer.MAX_VALUE)));
    }

    public Loaded load(int profileSetId, List<Integer> trains) {
        return kept(profileSetId)
                .map(all -> new Loaded(all.scenario().only(trains), all.conflicts()))
                .orElseGet(() -> read(profileSetId, trains));
    }

    private synchronized Optional<Loaded> kept(int profileSetId) {
        if (warm == null
                || (!warm.containsKey(profileSetId) && database.profiles().isProblem(profileSetId))) {
            return Optional.empty();
        }
        Loaded all = warm.computeIfAbsent(profileSetId, id -> read(id, trains(id, OptionalInt.empty())));
        if (warm.size() > MOST_KEPT_WARM) {
            warm.remove(warm.keySet().iterator().next());
        }
        return Optional.of(all);
    }

    private Loaded read(int profileSetId, List<Integer> trains) {
        var conflicts = new FutureTask<>(() -> database.profiles().conflicts(profileSetId, trains));
        new Thread(conflicts, "trasse-load-conflicts").start();
        RunInput input = database.profiles().input(profileSetId, trains);
        try {
            return new Loaded(input, conflicts.get());
        } catch (ExecutionException e) {
            throw new IllegalStateException("Loading the conflict intervals failed", e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Loading was interrupted", e);
        }
    }

    /** All trains of a profile set in a situation. The profiles that it needs are made first, unless they are stored. */
    public LiveArea live(int profileSetId, @Nullable SituationFile file) {
        requireRailway(profileSetId);
        ProfileStore store = database.profiles();
        List<Integer> trains = trains(profileSetId, OptionalInt.empty());
        if (file == null) {
            Loaded loaded = load(profileSetId, trains);
            return new LiveArea(loaded.scenario(), loaded.conflicts(), Situation.NONE, List.of(), null);
        }
        Optional<Loaded> known = kept(profileSetId);
        Scenario stored = known.map(Loaded::scenario).orElseGet(() -> store.scenario(profileSetId, trains));
        var used = new AtomicReference<>(known);
        SituationFile.Reading reading = file.read(
                stored,
                additions -> {
                    int id = new Preprocessor(database, progress)
                            .prepareAdditions(stored, additions)
                            .id();
                    Loaded loaded = load(id, trains(id, OptionalInt.empty()));
                    used.set(Optional.of(loaded));
                    return new SituationFile.Supplemented(loaded.scenario(), store.workSites(id));
                },
                () -> serviceNames(stored));
        Loaded loaded =
                requireNonNull(used.get()).orElseGet(() -> new Loaded(stored, store.conflicts(profileSetId, trains)));
        return new LiveArea(loaded.scenario(), loaded.conflicts(), reading.situation(), reading.warnings(), file);
    }

    private Map<String, String> serviceNames(Scenario stored) {
        AreaClock clock = stored.set().clock();
        return database
                .datasets()
                .timetable(
                        database.profiles().sources(stored.profileSetId()).timetable(),
                        clock.local(stored.firstS()),
                        clock.local(stored.lastS()))
                .services()
                .stream()
                .collect(Collectors.toMap(Service::id, Service::name, (one, other) -> one));
    }

    private DatasetStore.Dataset latest(DatasetStore.Kind kind) {
        return database.datasets()
                .latest(kind)
                .orElseThrow(
                        () -> new InputException("The area file names no " + kind + " and none has been imported. Add '"
                                + kind + ": PATH' to it, or run 'trasse import " + kind + " PATH'."));
    }
}
