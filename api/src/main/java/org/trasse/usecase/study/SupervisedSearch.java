package org.trasse.usecase.study;

import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.formulation.ServiceSearch;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.optimizer.WarmStart;

/** Dispatches one scenario for a worker. The plan gets no orders. */
final class SupervisedSearch {
    private SupervisedSearch() {}

    /** Throws if the worker has stopped the search. */
    static RunOutcome run(
            Scenario scenario, ConflictTable conflicts, Settings settings, Assignment.Supervision worker) {
        var formulation = new ScenarioFormulation(scenario);
        WarmStart start = formulation.warmStart(settings.method());
        if (scenario.constraints().services().isOpen()) {
            var search = new ServiceSearch(settings);
            worker.beginSearch(search::stop);
            ServiceSearch.Found found =
                    search.solve(formulation, conflicts, start, settings.timeLimitS(), SearchListener.NONE);
            worker.requireOpen();
            return Outcomes.of(found.formulation(), found.solution());
        }
        var optimizer = new Optimizer(settings);
        worker.beginSearch(optimizer::stop);
        Solution solution = optimizer
                .solve(
                        formulation.problem(),
                        formulation.conflicts(conflicts),
                        SearchListener.NONE,
                        start,
                        settings.timeLimitS())
                .solution();
        worker.requireOpen();
        return Outcomes.of(formulation, formulation.stored(solution));
    }
}
