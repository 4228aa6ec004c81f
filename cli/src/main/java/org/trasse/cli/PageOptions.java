package org.trasse.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.model.OutputFile;
import org.trasse.model.InputException;
import org.trasse.model.history.StoredRun;
import org.trasse.web.ReportPage;
import picocli.CommandLine.Option;

/** Where {@code demo} and {@code run} put the page of their run. */
final class PageOptions {
    @Option(
            names = "--report",
            order = 30,
            paramLabel = "FILE.html",
            description = "Where to write the report (default: in the folder reports under TRASSE_HOME).")
    private @Nullable Path file;

    /** Fails now if the file cannot be made. */
    void check() {
        Optional.ofNullable(file).ifPresent(OutputFile::new);
    }

    /** The run is stored by now, so a page that cannot be written is only a warning. */
    Report write(Context context, StoredRun run) {
        Report result = RunReport.of(run);
        Path target = (file != null ? file : context.location().home().resolve("reports/run-" + run.id() + ".html"))
                .toAbsolutePath();
        try {
            Files.createDirectories(requireNonNull(target.getParent()));
            new OutputFile(target).write(ReportPage.of(run));
        } catch (IOException | InputException e) {
            context.console()
                    .note("Warning: cannot write " + target + ". 'trasse report " + run.id()
                            + " --out FILE.html' writes it elsewhere.");
            return result;
        }
        return new Report(
                result.text() + "\n\nDiagrams: " + target,
                ((ObjectNode) result.json()).put("report", target.toString()));
    }
}
