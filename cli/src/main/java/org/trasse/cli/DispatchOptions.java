package org.trasse.cli;

import java.util.List;
import java.util.function.ToIntFunction;
import org.trasse.db.RunStore;
import org.trasse.model.run.Formulation;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Settings;
import org.trasse.model.run.Solution;
import org.trasse.optimizer.DispatchProblems;
import org.trasse.optimizer.RouteLimit;
import picocli.CommandLine.Mixin;

/** The options of the commands that dispatch stored profiles, and the dispatching itself. */
final class DispatchOptions {
    @Mixin
    private ScenarioOptions scenario;

    @Mixin
    private RouteOptions routes;

    @Mixin
    private OptimizerOptions optimizer;

    /**
     * Checks the options, then dispatches the profile set and stores the run.
     *
     * @param alwaysDisturb whether delays are drawn even if no option asks for them
     */
    Report dispatch(Context context, boolean alwaysDisturb, ToIntFunction<Settings> profileSet) {
        Settings settings = routes.applyTo(optimizer.settings());
        var search = new Search(context, settings);
        ScenarioOptions.Chosen chosen = scenario.load(context, alwaysDisturb, () -> profileSet.applyAsInt(settings));
        RunInput input = chosen.input();
        Formulation formulation = DispatchProblems.of(input);
        Solution solution = formulation.stored(search.solve(
                RouteLimit.of(input, formulation.problem(), settings.routeLimit(), List.of())
                        .apply(formulation.problem()),
                formulation.conflicts(chosen.conflicts()),
                DispatchProblems.start(input, formulation, settings)));
        int run = context.database()
                .runs()
                .save(
                        new RunStore.Request(RunStore.Kind.DISPATCH, settings, chosen.disturbance(), null),
                        input,
                        formulation,
                        solution);
        return RunReport.of(run, input, formulation, solution);
    }
}
