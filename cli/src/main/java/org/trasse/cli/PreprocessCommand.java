package org.trasse.cli;

import java.util.List;
import org.trasse.importer.AreaFile;
import org.trasse.model.ImportReport;
import org.trasse.model.history.ProfileSetSummary;
import org.trasse.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse preprocess}. */
@Command(
        name = "preprocess",
        header = "Make an area's profiles, conflicts and reference timetable.",
        description =
                "It imports the files that the area file names, and lists each train with its routing options and how far fitting moved it.",
        footer = {"%nExample:", "  trasse preprocess examples/nuremberg.yaml --data data"})
final class PreprocessCommand extends Subcommand {
    /** An import covers a whole country. What matters to the area comes up again among its own warnings. */
    private static final int IMPORT_WARNINGS_SHOWN = 2;

    private static final int AREA_WARNINGS_SHOWN = 20;

    @Mixin
    private AreaOptions area;

    @Override
    public void run() {
        Workflow.Ready ready =
                prepare(context(), area.read(), Runtime.getRuntime().availableProcessors());
        if (!ready.fresh()) {
            context().console().note("The inputs are unchanged, so the stored profiles are used.");
        }
        show(new AreaReport(context(), ready.profileSetId()).full());
    }

    /** Prepares the area and shows the warnings. A train that is left out is named every time. */
    static Workflow.Ready prepare(Context context, AreaFile area, int threads) {
        Workflow.Ready ready = context.workflow().prepare(area, threads);
        Console console = context.console();
        warnOfImports(console, ready.imports());
        ProfileSetSummary summary = context.database().profiles().summary(ready.profileSetId());
        console.warn(
                ready.fresh() ? summary.warnings() : List.of(),
                AREA_WARNINGS_SHOWN,
                "table profile_set_warning has all");
        summary.leftOut().forEach(train -> console.note("Warning: " + train));
        return ready;
    }

    static void warnOfImports(Console console, List<ImportReport> imports) {
        imports.forEach(
                report -> console.warn(report.warnings(), IMPORT_WARNINGS_SHOWN, "table dataset_warning has all"));
    }
}
