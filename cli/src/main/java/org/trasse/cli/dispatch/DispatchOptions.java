package org.trasse.cli.dispatch;

import org.trasse.cli.console.Report;
import org.trasse.cli.options.OptimizerOptions;
import org.trasse.cli.options.RouteOptions;
import org.trasse.model.history.StoredRun;
import org.trasse.model.search.Settings;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.dispatch.OrderRequest;
import org.trasse.usecase.dispatch.ScenarioRequest;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that dispatch once. */
final class DispatchOptions {
    @Mixin
    private ScenarioOptions scenario;

    @Mixin
    private PriceOptions prices;

    @Option(
            names = "--noise",
            order = 28,
            description = "Simulate the orders and the baselines 1,000 times with varying dwells and running times.")
    private boolean noise;

    @Option(
            names = "--measures",
            order = 29,
            description = "List all orders with their reasons, and what every train does otherwise than booked.")
    private boolean measures;

    @Mixin
    private RouteOptions routes;

    @Mixin
    private OptimizerOptions optimizer;

    ScenarioRequest request(AreaRef area, boolean drawByDefault) {
        return scenario.request(area, drawByDefault);
    }

    OrderRequest orders() {
        return prices.request(noise);
    }

    Report report(StoredRun run) {
        return RunReport.of(run, measures);
    }

    Settings settings() {
        return routes.applyTo(optimizer.settings());
    }
}
