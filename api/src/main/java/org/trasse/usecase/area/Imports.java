package org.trasse.usecase.area;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.importer.Importer;
import org.trasse.importer.ProblemFile;
import org.trasse.importer.SituationFile;
import org.trasse.importer.feeds.Answer;
import org.trasse.importer.feeds.Fetcher;
import org.trasse.importer.feeds.TimetablesApi;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.RailwayClock;
import org.trasse.model.history.DatasetKind;
import org.trasse.model.problem.Problem;
import org.trasse.preprocess.Preprocessor;
import org.trasse.preprocess.StopMatching;
import org.trasse.usecase.Workspace;

/** Imports files one by one, without an area file. */
public final class Imports {
    private final Workspace workspace;

    /** A stored dataset. It is fresh unless the same files had been imported before. */
    public record Dataset(int id, boolean fresh, ImportReport report, Optional<MatchedStops> stops) {}

    /** How a timetable's stops match the latest infrastructure. {@link StopMatching} describes the two maps. */
    public record MatchedStops(int infrastructure, Map<String, Integer> matched, Map<String, String> unmatched) {}

    /** A problem file that is stored as a profile set, and how many things of each kind it has. */
    public record StoredProblem(int profileSetId, boolean fresh, Map<String, Integer> counts) {}

    public Imports(Workspace workspace) {
        this.workspace = workspace;
    }

    public Dataset files(DatasetKind kind, List<Path> paths) {
        var importer = new Importer(workspace.database(), workspace.feedback());
        Importer.Imported imported = switch (kind) {
            case INFRASTRUCTURE -> importer.infrastructure(paths);
            case TIMETABLE -> importer.timetable(paths);
            case ROLLING_STOCK -> importer.rollingStock(paths);
        };
        return described(kind, imported);
    }

    /**
     * Fetches the plan files of some stations from the DB Timetables API, and imports them as one timetable.
     *
     * @param from on German clocks; null for now
     * @param environment has the credentials
     */
    public Dataset fetch(
            List<String> stations, @Nullable String from, Duration length, Map<String, String> environment) {
        var api = new TimetablesApi(stations, environment, new Fetcher(Fetcher.USUAL_PATIENCE), RailwayClock.real());
        Instant start = from == null ? Instant.now() : SituationFile.instant(from, TimetablesApi.ZONE, "--from");
        List<Answer> plans;
        try (Progress.Task task = workspace.feedback().begin("Fetching plan files", 1)) {
            plans = api.between(start, start.plus(length), workspace.feedback()::warn);
            task.advance();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException("Fetching was interrupted. Nothing is stored.", e);
        }
        return described(
                DatasetKind.TIMETABLE, new Importer(workspace.database(), workspace.feedback()).plans(plans, true));
    }

    private Dataset described(DatasetKind kind, Importer.Imported imported) {
        Optional<MatchedStops> stops =
                kind == DatasetKind.TIMETABLE ? matchStops(imported.dataset()) : Optional.empty();
        return new Dataset(imported.dataset().id(), imported.fresh(), imported.report(), stops);
    }

    /** Stores a problem file or a DISPLIB instance under the name of an area. */
    public StoredProblem problem(Path file, String area) {
        ProblemFile source = ProblemFile.read(file);
        Problem problem = source.problem();
        ProfileStore store = workspace.database().profiles();
        Integer other = store.latestByArea().get(area);
        if (other != null && store.pin(other) && !store.isProblem(other)) {
            throw new InputException(
                    "'" + area + "' is the name of a preprocessed area. Give the problem another with --name.");
        }
        Preprocessor.Prepared stored = new Preprocessor(workspace.database(), workspace.feedback())
                .adopt(area, problem, source.displibText().orElse(null));
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("trains", problem.trains().size());
        counts.put("blocks", problem.blocks().size());
        counts.put("profiles", problem.profiles().size());
        counts.put("conflictIntervals", store.summary(stored.id()).conflictIntervals());
        return new StoredProblem(stored.id(), stored.fresh(), counts);
    }

    private Optional<MatchedStops> matchStops(DatasetStore.Dataset timetable) {
        DatasetStore store = workspace.database().datasets();
        return store.latest(DatasetKind.INFRASTRUCTURE).map(network -> {
            StopMatching matching = StopMatching.of(store.stops(timetable), store.infrastructure(network));
            return new MatchedStops(network.id(), matching.matched(), matching.unmatched());
        });
    }
}
