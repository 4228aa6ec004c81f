package org.trasse.usecase.dispatch;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.db.runs.RunStore;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.formulation.ServiceSearch;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.dispatch.orders.Advisor;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.Advice;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.run.RunInput;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Disturbance;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.WarmStart;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;

/** Searches for one plan, turns it into orders, and stores the run. */
record Solving(Workspace workspace, Settings settings, Optimizer optimizer, boolean noise) {
    /**
     * @param disturbance how the delays were drawn, if they were
     * @param profileSetId the set that was asked for, whose doubts the run repeats
     */
    StoredRun run(
            Formulation formulation,
            ConflictTable conflicts,
            WarmStart start,
            @Nullable Disturbance disturbance,
            int profileSetId) {
        Feedback feedback = workspace.feedback();
        if (formulation instanceof ScenarioFormulation railway
                && railway.input().constraints().services().isOpen()) {
            var search = new ServiceSearch(settings);
            feedback.onInterrupt(search::stop);
            ServiceSearch.Found found =
                    search.solve(railway, conflicts, start, settings.timeLimitS(), feedback::improved);
            return stored(found.formulation(), found.solution(), RouteLimit.NONE, disturbance, profileSetId);
        }
        feedback.onInterrupt(optimizer::stop);

        RouteLimit routes = RouteLimit.of(formulation.input(), formulation.problem(), settings.routeLimit(), List.of());
        Solution solution = formulation.stored(optimizer
                .solve(
                        routes.apply(formulation.problem()),
                        formulation.conflicts(conflicts),
                        feedback::improved,
                        start,
                        settings.timeLimitS())
                .solution());
        return stored(formulation, solution, routes, disturbance, profileSetId);
    }

    private StoredRun stored(
            Formulation formulation,
            Solution found,
            RouteLimit routes,
            @Nullable Disturbance disturbance,
            int profileSetId) {
        Feedback feedback = workspace.feedback();
        RunInput input = formulation.input();
        Solution solution = found;
        Advice advice = null;
        if (formulation instanceof ScenarioFormulation railway) {
            railway.ties().notes().forEach(feedback::warn);
            var advisor = new Advisor(railway, routes);
            Advisor.Advised advised = advisor.advise(solution, settings.method());
            solution = advised.solution();
            advice = noise ? advisor.withNoise(advised.advice(), feedback) : advised.advice();
            advised.warnings().forEach(feedback::warn);
        }
        var request = new RunStore.Request(RunStore.Kind.DISPATCH, settings, disturbance, null);
        int run = workspace
                .database()
                .runs()
                .save(request, Outcomes.of(formulation, solution).with(advice));
        ProfileStore profiles = workspace.database().profiles();
        return new StoredRun(
                run,
                input,
                solution,
                advice,
                settings.method(),
                settings.routeLimit(),
                profiles.doubts(profileSetId),
                profiles.leftOut(profileSetId),
                profiles.credit(profileSetId));
    }
}
