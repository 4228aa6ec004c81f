package org.trasse.importer;

import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.trasse.importer.internal.tables.TablesWriter;
import org.trasse.model.InputException;
import org.trasse.model.OutputFile;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.timetable.Timetable;

/** A folder that is to hold an area as Trasse's own tables, with an area file that names them. */
public final class AreaFolder {
    private static final String AREA_FILE = "area.yaml";
    private static final List<String> PARTS = List.of(AREA_FILE, "infrastructure", "timetable");

    private final Path folder;

    /** Fails now, before any long work, if something there would be overwritten: it may hold a planner's edits. */
    public AreaFolder(Path folder) {
        this.folder = folder;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException("Cannot write to " + folder + ": it is a file. Name a folder.");
        }
        for (String part : PARTS) {
            if (Files.exists(folder.resolve(part))) {
                throw new InputException(
                        folder.resolve(part) + " exists and is not overwritten. Name another folder, or remove it.");
            }
        }
    }

    /** Returns the area file, which is written last. */
    public Path write(Area area, List<Path> rollingStock, Infrastructure network, Timetable timetable) {
        Map<String, String> files = new LinkedHashMap<>(TablesWriter.write(network, timetable));
        files.put(AREA_FILE, areaFile(area, rollingStock));
        files.forEach((name, text) -> {
            Path file = folder.resolve(name);
            try {
                Files.createDirectories(file.toAbsolutePath().getParent());
            } catch (IOException e) {
                throw InputException.cannot("write to", folder, e);
            }
            new OutputFile(file).write(text);
        });
        return folder.resolve(AREA_FILE);
    }

    private static String areaFile(Area area, List<Path> rollingStock) {
        Map<String, Object> parameters = new TreeMap<>();
        area.parameters().set().forEach((parameter, value) -> {
            if (value != parameter.standard()) {
                parameters.put(
                        parameter.key(),
                        parameter.isSwitch()
                                ? (Object) true
                                : new BigDecimal(BigDecimal.valueOf(value)
                                        .stripTrailingZeros()
                                        .toPlainString()));
            }
        });
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("name", area.name());
        keys.put("infrastructure", "infrastructure");
        keys.put("timetable", "timetable");
        keys.put(
                "rollingStock",
                rollingStock.stream()
                        .map(path -> path.toAbsolutePath().normalize().toString())
                        .toList());
        keys.put("centre", area.centre());
        keys.put("boundary", area.boundary());
        keys.put(
                "window",
                new TreeMap<>(Map.of(
                        "from",
                        area.from().toString().replace('T', ' '),
                        "to",
                        area.to().toString().replace('T', ' '))));
        keys.put("trainTypes", new TreeMap<>(area.trainTypes()));
        keys.put("stopAliases", new TreeMap<>(area.stopAliases()));
        keys.put("parameters", parameters);
        keys.values().removeIf(value -> value.equals(List.of()) || value.equals(Map.of()));
        try {
            return YAMLMapper.builder()
                    .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
                    .build()
                    .writeValueAsString(keys);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
