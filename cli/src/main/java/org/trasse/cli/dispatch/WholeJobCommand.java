package org.trasse.cli.dispatch;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.model.InputException;
import org.trasse.model.OutputFile;
import org.trasse.model.history.StoredRun;
import org.trasse.model.search.Settings;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.usecase.dispatch.OrderRequest;
import org.trasse.usecase.history.Runs;
import org.trasse.web.report.ReportPage;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code demo} share: they dispatch an area file, and write the page of the run. */
abstract class WholeJobCommand extends Subcommand {
    @Mixin
    private DispatchOptions dispatch;

    @Option(
            names = "--report",
            order = 30,
            paramLabel = "FILE.html",
            description = "Where to write the report (default: in the folder reports under TRASSE_HOME).")
    private @Nullable Path file;

    abstract AreaRef.File area();

    final DispatchOptions options() {
        return dispatch;
    }

    @Override
    public void run() {
        AreaRef.File area = area();
        // Making an output file fails at once if its folder is missing, before any long work.
        Optional.ofNullable(file).ifPresent(OutputFile::new);
        Settings settings = dispatch.settings();
        OrderRequest orders = dispatch.orders();
        show(withPage(new Dispatch(workspace()).run(dispatch.request(area, true), orders, settings)));
    }

    /** The run is stored by now, so a page that cannot be written is only a warning. */
    private Report withPage(StoredRun run) {
        Report result = dispatch.report(run);
        Path target = (file != null ? file : workspace().home().resolve("reports/run-" + run.id() + ".html"))
                .toAbsolutePath();
        try {
            Files.createDirectories(requireNonNull(target.getParent()));
            new OutputFile(target).write(ReportPage.of(run, new Runs(workspace()).track(run)));
        } catch (IOException | InputException e) {
            console()
                    .note("Warning: cannot write " + target + ". 'trasse report " + run.id()
                            + " --out FILE.html' writes it elsewhere.");
            return result;
        }
        return new Report(
                result.text() + "\n\nDiagrams: " + target,
                ((ObjectNode) result.json()).put("report", target.toString()));
    }
}
