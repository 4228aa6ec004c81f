package org.trasse.importer;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.trasse.importer.internal.source.Dates;
import org.trasse.model.InputException;
import org.trasse.model.OutputFile;
import org.trasse.model.area.Area;

/** An area file that is still to be written, with comments for the planner who goes on to edit it. */
public final class NewAreaFile {
    private final Path path;
    private final OutputFile file;

    /** Fails now, before any long work, if the file exists: it may hold a planner's edits. */
    public NewAreaFile(Path path) {
        this.path = path;
        file = new OutputFile(path);
        if (Files.exists(path)) {
            throw new InputException(path + " exists and is not overwritten. Name another file, or remove it.");
        }
    }

    /** The area is called like its file. */
    public String areaName() {
        return String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Reads one end of a window that is given outside a file, such as in an option. */
    public static LocalDateTime time(String text, String where) {
        return Dates.dateAndTime(text)
                .orElseThrow(() -> new InputException(
                        where + " is '" + text + "'" + Dates.doubt(text) + ". Write " + Dates.DATE_AND_TIME + "."));
    }

    public void write(Area area, List<Path> infrastructure, List<Path> timetable, double radiusKm) {
        file.write("""
                # The name by which commands such as 'trasse dispatch' know the area.
                name: %s

                # The source files. A relative path starts from the folder of this file.
                infrastructure: %s
                timetable: %s

                # Places are given by name or by code.
                centre: %s

                # Trains enter and leave the area here: on each of their ways from the centre, at the first station that is at
                # least %s km away, or at their last stop. Add, remove or move points as your control area requires.
                boundary:
                %s

                # Every train that is in the area at some time of this window is taken. Times are on the timetable's clocks.
                window:
                  from: %s
                  to: %s

                # 'trasse check' on this file says what is doubtful or missing. These optional keys mend most of that, and
                # docs/files.md describes them.
                # stopAliases: {Name in the timetable: Name or code of a point}
                # trainTypes: {RB: regional-diesel}
                # parameters: {reversalSeconds: 240}
                """.formatted(
                        quoted(area.name()),
                        paths(infrastructure),
                        paths(timetable),
                        quoted(area.centre()),
                        BigDecimal.valueOf(radiusKm).stripTrailingZeros().toPlainString(),
                        area.boundary().isEmpty()
                                ? "  [] # Trains leave the map sooner, so the area is all of it."
                                : area.boundary().stream()
                                        .map(point -> "  - " + quoted(point))
                                        .collect(Collectors.joining("\n")),
                        area.from().toString().replace('T', ' '),
                        area.to().toString().replace('T', ' ')));
    }

    /** A path that was given as relative stays so, and so the file can move together with its data. */
    private String paths(List<Path> sources) {
        try {
            Path folder = requireNonNull(path.toAbsolutePath().getParent()).toRealPath();
            List<String> texts = new ArrayList<>();
            for (Path source : sources) {
                texts.add(quoted(
                        (source.isAbsolute() ? source : Path.of(".").resolve(folder.relativize(source.toRealPath())))
                                .toString()));
            }
            return texts.size() == 1 ? texts.get(0) : "[" + String.join(", ", texts) + "]";
        } catch (IOException e) {
            throw InputException.cannot("write", path, e);
        }
    }

    /** A string of JSON is one of YAML too, whatever it holds. */
    private static String quoted(String text) {
        return JsonNodeFactory.instance.textNode(text).toString();
    }
}
