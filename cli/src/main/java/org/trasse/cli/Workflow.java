package org.trasse.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trasse.db.Database;
import org.trasse.db.DatasetStore;
import org.trasse.importer.AreaFile;
import org.trasse.importer.Importer;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.Spelling;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.timetable.Traffic;
import org.trasse.optimizer.TimetableFit;
import org.trasse.preprocess.Preprocessor;

/** Wires the three stages, which meet only in the database. */
public final class Workflow {
    private final Database database;
    private final Progress progress;

    /**
     * A profile set that is ready for dispatching.
     *
     * @param fresh whether any of it had to be made
     * @param imports those of its files that had not been imported before
     */
    public record Ready(int profileSetId, boolean fresh, List<ImportReport> imports) {}

    /** All that a dispatching run reads from the database. */
    public record Loaded(Scenario scenario, ConflictTable conflicts) {}

    public Workflow(Database database, Progress progress) {
        this.database = database;
        this.progress = progress;
    }

    /** Imports, preprocesses and fits whatever of the area is missing. */
    public Ready prepare(AreaFile file, int threads) {
        var importer = new Importer(database, progress);
        List<ImportReport> imports = new ArrayList<>();
        Function<Importer.Imported, DatasetStore.Dataset> noted = imported -> {
            if (imported.fresh()) {
                imports.add(imported.report());
            }
            return imported.dataset();
        };
        DatasetStore.Dataset infrastructure = file.infrastructure().isEmpty()
                ? latest(DatasetStore.Kind.INFRASTRUCTURE, "infrastructure")
                : noted.apply(importer.infrastructure(file.infrastructure()));
        DatasetStore.Dataset timetable = file.timetable().isEmpty()
                ? latest(DatasetStore.Kind.TIMETABLE, "timetable")
                : noted.apply(importer.timetable(file.timetable()));
        List<DatasetStore.Dataset> rollingStock = new ArrayList<>(List.of(importer.builtInTypes()));
        rollingStock.addAll(
                file.rollingStock().isEmpty()
                        ? database.datasets().fromFiles(DatasetStore.Kind.ROLLING_STOCK)
                        : List.of(noted.apply(importer.rollingStock(file.rollingStock()))));
        int id = new Preprocessor(database, progress)
                .prepare(file.area(), new Preprocessor.Sources(infrastructure, timetable, rollingStock));
        boolean fresh = !database.profiles().hasReference(id);
        if (fresh) {
            ProfileSet set = database.profiles().load(id, trains(id, OptionalInt.empty()));
            database.profiles().saveReference(id, TimetableFit.fit(set, threads, progress));
        }
        return new Ready(id, fresh, imports);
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
        return id;
    }

    /** The numbers of all trains, or of the first so many regional and long-distance ones. */
    public List<Integer> trains(int profileSetId, OptionalInt limit) {
        List<Traffic> traffic = database.profiles().traffic(profileSetId);
        List<Integer> numbers = IntStream.range(0, traffic.size())
                .filter(train -> limit.isEmpty()
                        || traffic.get(train) == Traffic.REGIONAL
                        || traffic.get(train) == Traffic.LONG_DISTANCE)
                .limit(limit.orElse(Integer.MAX_VALUE))
                .boxed()
                .toList();
        if (numbers.isEmpty()) {
            throw new InputException(
                    "The area has no regional or long-distance trains. Leave out --trains to run the others.");
        }
        return numbers;
    }

    public Loaded load(int profileSetId, List<Integer> trains) {
        var conflicts = new FutureTask<>(() -> database.profiles().conflicts(profileSetId, trains));
        new Thread(conflicts, "trasse-load-conflicts").start();
        Scenario scenario = database.profiles().scenario(profileSetId, trains);
        try {
            return new Loaded(scenario, conflicts.get());
        } catch (ExecutionException e) {
            throw new IllegalStateException("Loading the conflict intervals failed", e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Loading was interrupted", e);
        }
    }

    private DatasetStore.Dataset latest(DatasetStore.Kind kind, String key) {
        List<DatasetStore.Dataset> all = database.datasets().fromFiles(kind);
        if (all.isEmpty()) {
            throw new InputException("The area file names no " + key + " and none has been imported. Add '" + key
                    + ": PATH' to it, or run 'trasse import " + key + " PATH'.");
        }
        return all.get(all.size() - 1);
    }
}
