package org.trasse.cli;

import java.util.function.ToIntFunction;
import org.trasse.model.history.StoredRun;
import org.trasse.model.search.Settings;
import org.trasse.workflow.Dispatch;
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
    StoredRun dispatch(Context context, boolean alwaysDisturb, ToIntFunction<Settings> profileSet) {
        Settings settings = routes.applyTo(optimizer.settings());
        var search = new Search(context, settings);
        Dispatch dispatch = scenario.load(context, alwaysDisturb, () -> profileSet.applyAsInt(settings));
        return dispatch.run(search.interruptible(), settings, search);
    }
}
