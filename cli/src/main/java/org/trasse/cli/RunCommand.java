package org.trasse.cli;

import org.trasse.importer.AreaFile;
import org.trasse.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse run}. */
@Command(
        name = "run",
        header = "Do the whole job on an area, from import to report.",
        description =
                "It imports, preprocesses, draws delays and dispatches. What is stored already is not made again. Without --seed, the seed is 1.",
        footer = {"%nExample:", "  trasse run examples/nuremberg.yaml --data data --trains 60 --seed 1"})
final class RunCommand extends Subcommand {
    @Mixin
    private AreaOptions area;

    @Mixin
    private DispatchOptions dispatch;

    @Mixin
    private PageOptions page;

    @Override
    public void run() {
        show(run(context(), area.read(), dispatch, page));
    }

    static Report run(Context context, AreaFile area, DispatchOptions dispatch, PageOptions page) {
        page.check();
        return page.write(
                context, dispatch.dispatch(context, true, settings -> prepare(context, area, settings.threads())));
    }

    /** Makes whatever of an area is missing, and returns its profile set. */
    static int prepare(Context context, AreaFile area, int threads) {
        Workflow.Ready ready = PreprocessCommand.prepare(context, area, threads);
        if (ready.fresh()) {
            context.console().note(new AreaReport(context, ready.profileSetId()).summary());
        }
        return ready.profileSetId();
    }
}
