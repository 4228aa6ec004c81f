package org.trasse.cli.dispatch;

import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.StoredAreaOptions;
import org.trasse.model.search.Settings;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.usecase.dispatch.OrderRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse dispatch}. */
@Command(
        name = "dispatch",
        header = "Optimize from stored profiles alone, and store the run.",
        description =
                "It takes the area's latest profile set, or an imported problem. Trains are on time unless an option asks for delays.",
        footer = {"%nExample:", "  trasse dispatch nuremberg --trains 60 --seed 2"})
public final class DispatchCommand extends Subcommand {
    @Mixin
    private StoredAreaOptions area;

    @Mixin
    private DispatchOptions dispatch;

    @Override
    public void run() {
        Settings settings = dispatch.settings();
        OrderRequest orders = dispatch.orders();
        show(dispatch.report(new Dispatch(workspace()).run(dispatch.request(area.ref(), false), orders, settings)));
    }
}
