package org.trasse.usecase.history;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trasse.db.runs.RunCatalog;
import org.trasse.db.runs.RunStore;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.importer.ProblemFile;
import org.trasse.importer.SumoFolder;
import org.trasse.model.InputException;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.history.QueryRows;
import org.trasse.model.history.RunSelection;
import org.trasse.model.history.RunSummary;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.Workspace;

/** Lists, loads, exports and prunes the stored runs, and runs the user's own queries on them. */
public final class Runs {
    private final Workspace workspace;

    /** How a change to the service touches a stop. */
    public enum Change {
        /** The train ends here, before its booked end. */
        ENDS,
        /** Another vehicle takes the train over here. */
        BEGINS,
        SKIPPED,
        CANCELLED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One train at one of its stops. If it does not make the stop, it has no actual track and times. */
    public record Call(
            String train, StopTime time, @Nullable Change change) {
        /** Null if it does not make the stop. */
        public @Nullable Integer delayS() {
            return change == Change.SKIPPED || change == Change.CANCELLED ? null : Integer.valueOf(time.delayS());
        }
    }

    /** The calls of a run, train by train, and the profile set that has their clock and the names of their points. */
    public record Timetable(ProfileSet set, List<Call> calls, String credit) {}

    public Runs(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The latest first. The cycles of replays and the runs of studies are listed only if {@code all} is set. */
    public List<RunSummary> list(@Nullable String area, boolean all, int most) {
        return catalog().list(area, all, most);
    }

    public List<RunSummary> ofStudy(int study, int most) {
        return catalog().ofStudy(study, most);
    }

    public boolean has(int id) {
        return catalog().has(id);
    }

    public StoredRun load(int id) {
        RunStore runs = workspace.database().runs();
        return runs.load(id)
                .orElseThrow(() -> new InputException("There is no run " + id + ". "
                        + runs.latestId()
                                .map(latest -> "The latest is " + latest + "; 'trasse runs list' shows them.")
                                .orElse("None is stored yet; try 'trasse demo'.")));
    }

    /** The text of the problem that a run solved. */
    public String problemFile(StoredRun run) {
        return problemOf(run).text();
    }

    /** The text of a run's plan, once the plan has passed the checker. */
    public String planFile(StoredRun run) {
        return problemOf(run).plan(run.solution().withPlans(Formulation.of(run.input())::ofProblem));
    }

    /** The reference and the dispatched times, once the plan has passed the checker. */
    public Timetable timetable(StoredRun run) {
        workspace.profileSets().requireRailway(run.input().profileSetId());
        Scenario scenario = run.input().railway().orElseThrow();
        Plan plan = Formulation.of(scenario).checked(run.solution().plan());
        return new Timetable(scenario.set(), RunTimetable.of(scenario, plan), run.credit());
    }

    public RunTrack track(StoredRun run) {
        return track(run.input().profileSetId());
    }

    /** The same for a profile set. */
    public RunTrack track(int id) {
        TrackMap map = workspace.database().profiles().trackMap(id);
        Map<String, TrainType> types = new HashMap<>();
        if (!map.isEmpty()) {
            workspace
                    .database()
                    .profiles()
                    .sources(id)
                    .rollingStock()
                    .forEach(dataset -> workspace
                            .database()
                            .datasets()
                            .trainTypes(dataset)
                            .forEach(type -> types.put(type.id(), type)));
        }
        return new RunTrack(map, types);
    }

    /** Writes the network, the trains and their sequence for SUMO, once the plan has passed the checker. Returns the file to start SUMO with. */
    public Path exportSumo(StoredRun run, Path folder) {
        var out = new SumoFolder(folder);
        RunTrack track = track(run);
        if (track.map().isEmpty()) {
            throw new InputException(
                    "Run " + run.id()
                            + " is not on surveyed track, so it has no network for SUMO. Give its area OpenStreetMap or RailJSON data.");
        }
        Scenario scenario = run.input().railway().orElseThrow();
        scenario.constraints()
                .services()
                .changesOf(ServiceChange.End.class)
                .filter(end -> end.siding() != null)
                .forEach(end -> workspace
                        .feedback()
                        .warn("SUMO does not shunt the vehicle of " + scenario.trainName(end.train()) + " at "
                                + scenario.set().nameOf(end.point())
                                + ". It leaves the simulation when it has arrived."));
        return out.write(
                track.map(),
                track.types(),
                scenario,
                Formulation.of(scenario).checked(run.solution().plan()));
    }

    /** The rows of the view {@code run_change} for two runs, by column name. */
    public List<Map<String, @Nullable Object>> changes(int before, int after) {
        return catalog().changes(before, after);
    }

    /** The rows of the view {@code study_result}, by column name. */
    public List<Map<String, @Nullable Object>> studyResults() {
        return catalog().studies();
    }

    /** Runs one SQL statement in a transaction that cannot write. */
    public void query(String statement, QueryRows rows) {
        workspace.database().query(statement, rows);
    }

    /** Returns the numbers of the runs that it removes, in ascending order. */
    public List<Integer> prune(RunSelection old, boolean dryRun) {
        return catalog().prune(old, dryRun);
    }

    private RunCatalog catalog() {
        return workspace.database().catalog();
    }

    private ProblemFile problemOf(StoredRun run) {
        Formulation formulation = Formulation.of(run.input());
        // In a rolling horizon, a limit on routes never removed the routes that the plan was already using.
        boolean inSituation = run.input()
                .railway()
                .filter(scenario -> scenario.constraints().stated())
                .isPresent();
        List<List<Step>> kept =
                inSituation ? formulation.ofProblem(run.solution().plan()).paths() : List.of();
        Problem problem = RouteLimit.of(run.input(), formulation.problem(), run.routeLimit(), kept)
                .apply(formulation.problem());
        return ProblemFile.of(
                        problem,
                        workspace.database().profiles().displib(run.input().profileSetId()))
                .crediting(run.credit());
    }
}
