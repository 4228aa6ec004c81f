package org.trasse.cli.dispatch;

import org.trasse.cli.options.OptimizerOptions;
import org.trasse.cli.options.RouteOptions;
import org.trasse.model.search.Settings;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.dispatch.ScenarioRequest;
import picocli.CommandLine.Mixin;

/** The options of the commands that dispatch once. */
final class DispatchOptions {
    @Mixin
    private ScenarioOptions scenario;

    @Mixin
    private RouteOptions routes;

    @Mixin
    private OptimizerOptions optimizer;

    ScenarioRequest request(AreaRef area, boolean drawByDefault) {
        return scenario.request(area, drawByDefault);
    }

    Settings settings() {
        return routes.applyTo(optimizer.settings());
    }
}
