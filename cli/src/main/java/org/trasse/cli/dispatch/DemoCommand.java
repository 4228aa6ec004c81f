package org.trasse.cli.dispatch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.trasse.model.InputException;
import org.trasse.usecase.area.AreaRef;
import picocli.CommandLine.Command;

/** {@code trasse demo}. */
@Command(
        name = "demo",
        header = "Do the whole job on the built-in example.",
        description =
                "The example is an invented junction station with mixed traffic; its figures are illustrative. It is stored as area 'demo'.",
        footer = {"%nExample:", "  trasse demo --seed 7"})
public final class DemoCommand extends WholeJobCommand {
    private static final List<String> FILES =
            List.of("demo.yaml", "points.csv", "sections.csv", "stops.csv", "platforms.csv", "timetable.xml");

    @Override
    AreaRef.File area() {
        console().note("The built-in example is an invented network and timetable. Its figures are illustrative.");
        return new AreaRef.File(unpack().resolve(FILES.get(0)), null);
    }

    private static Path unpack() {
        try {
            Path folder = Files.createTempDirectory("trasse-demo");
            folder.toFile().deleteOnExit();
            for (String name : FILES) {
                try (InputStream file =
                        requireNonNull(DemoCommand.class.getResourceAsStream("/org/trasse/cli/demo/" + name), name)) {
                    Files.copy(file, folder.resolve(name));
                    folder.resolve(name).toFile().deleteOnExit();
                }
            }
            return folder;
        } catch (IOException e) {
            throw InputException.cannot("write to", Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }
}
