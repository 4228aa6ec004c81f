package org.trasse.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trasse.db.runs.RunStore;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.dispatch.state.Snapshot;
import org.trasse.importer.SituationFile;
import org.trasse.model.InputException;
import org.trasse.model.history.StoredRun;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.RunInput;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Disturbance;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;

/** One run on stored profiles: first what it starts from, and then its search and its storing. */
public final class Dispatch {
    private final Workflow workflow;
    private final boolean altered;
    private final RunInput input;
    private final ConflictTable conflicts;
    private final @Nullable Disturbance disturbance;
    private final List<String> warnings = new ArrayList<>();

    /** Loads some trains of a profile set, and puts them into their situation. */
    public Dispatch(
            Workflow workflow,
            int profileSetId,
            List<Integer> trains,
            @Nullable Disturbance disturbance,
            @Nullable SituationFile situation) {

        this.workflow = workflow;
        this.disturbance = disturbance;
        altered = disturbance != null
                || trains.size()
                        < workflow.trains(profileSetId, OptionalInt.empty()).size();
        if (situation == null) {
            Workflow.Loaded loaded = workflow.load(profileSetId, trains);
            input = disturbance == null ? loaded.input() : loaded.input().delayedBy(disturbance.draw(trains.size()));
            conflicts = loaded.conflicts();
            return;
        }
        LiveArea area = workflow.live(profileSetId, situation);
        Snapshot snapshot = (disturbance == null ? area : area.disturbed(disturbance, trains, OptionalInt.empty()))
                .snapshot(trains);
        input = snapshot.scenario();
        conflicts = area.conflicts();
        warnings.addAll(area.warnings());
        warnings.addAll(snapshot.notes());
        if (input.trainNumbers().isEmpty()) {
            throw new InputException("In this situation no train is left to dispatch. The timetable ends at "
                    + area.all().set().clock().text(area.all().lastS()) + "; check 'now' and the cancellations.");
        }
    }

    public RunInput input() {
        return input;
    }

    /** What was passed over, or had to be assumed. */
    public List<String> warnings() {
        return warnings;
    }

    /** The optimizer must have been made with the same settings. */
    public StoredRun run(Optimizer optimizer, Settings settings, SearchListener listener) {
        if (altered || settings.routeLimit() != Settings.UNLIMITED) {
            workflow.requireAlterable(input.profileSetId());
        }
        Formulation formulation = Formulation.of(input);
        Problem problem = RouteLimit.of(input, formulation.problem(), settings.routeLimit(), List.of())
                .apply(formulation.problem());
        Solution solution = formulation.stored(optimizer
                .solve(
                        problem,
                        formulation.conflicts(conflicts),
                        listener,
                        formulation.warmStart(settings.method()),
                        settings.timeLimitS())
                .solution());
        int id = workflow.database()
                .runs()
                .save(
                        new RunStore.Request(RunStore.Kind.DISPATCH, settings, disturbance, null),
                        Outcomes.of(formulation, solution));
        return new StoredRun(id, input, solution, settings.method(), settings.routeLimit());
    }
}
