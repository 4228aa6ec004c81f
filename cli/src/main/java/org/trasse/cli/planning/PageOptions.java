package org.trasse.cli.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Console;
import org.trasse.model.OutputFile;
import org.trasse.web.report.ReportPage;
import picocli.CommandLine.Option;

/** Where to write a result as a page with its pictures. */
final class PageOptions {
    @Option(
            names = "--out",
            order = 40,
            paramLabel = "FILE.html",
            description = "Also write a page with pictures, which works offline.")
    private @Nullable Path out;

    /** Fails before the work begins if the file cannot be made. */
    <T> T writing(Supplier<T> work, Function<T, ObjectNode> picture, Console console) {
        Optional<OutputFile> file = Optional.ofNullable(out).map(OutputFile::new);
        T result = work.get();
        file.ifPresent(page -> {
            page.write(ReportPage.of(picture.apply(result)));
            console.note("Wrote " + out);
        });
        return result;
    }
}
