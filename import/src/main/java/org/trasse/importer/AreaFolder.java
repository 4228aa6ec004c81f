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
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.trasse.importer.internal.tables.TablesWriter;
import org.trasse.model.InputException;
import org.trasse.model.OutputFile;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.timetable.Timetable;

/**
 * Where an area is to be written as Trasse's own tables, with an area file that names them: a folder of CSV files, or a
 * workbook with the area file beside it.
 */
public final class AreaFolder {
    private static final String WORKBOOK = ".xlsx";

    private final Path target;
    private final boolean workbook;
    private final Path areaFile;

    /** Fails now, before any long work, if something there would be overwritten: it may hold a planner's edits. */
    public AreaFolder(Path target) {
        this.target = target;
        String name = String.valueOf(target.getFileName());
        workbook = name.toLowerCase(Locale.ROOT).endsWith(WORKBOOK);
        areaFile = workbook
                ? target.resolveSibling(name.substring(0, name.length() - WORKBOOK.length()) + ".yaml")
                : target.resolve("area.yaml");
        if (!workbook && Files.exists(target) && !Files.isDirectory(target)) {
            throw new InputException(
                    "Cannot write to " + target + ": it is a file. Name a folder, or a workbook that ends in .xlsx.");
        }
        for (Path part : workbook
                ? List.of(areaFile, target)
                : List.of(areaFile, target.resolve("infrastructure"), target.resolve("timetable"))) {
            if (Files.exists(part)) {
                throw new InputException(part + " exists and is not overwritten. Name another "
                        + (workbook ? "workbook" : "folder") + ", or remove it.");
            }
        }
    }

    /**
     * Returns the area file, which is written last.
     *
     * @param surveyed the files of an infrastructure with surveyed track, which stay where they are; otherwise none
     */
    public Path write(
            Area area, List<Path> surveyed, List<Path> rollingStock, Infrastructure network, Timetable timetable) {
        var tables = new TablesWriter(network, timetable);
        if (workbook) {
            create(target).write(tables.workbook());
        } else {
            tables.csvFiles()
                    .forEach((name, text) -> create(target.resolve(name)).write(text));
        }
        create(areaFile).write(areaFile(area, surveyed, rollingStock));
        return areaFile;
    }

    private OutputFile create(Path file) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
        } catch (IOException e) {
            throw InputException.cannot("write to", target, e);
        }
        return new OutputFile(file);
    }

    private String areaFile(Area area, List<Path> surveyed, List<Path> rollingStock) {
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
        for (String subject : List.of("infrastructure", "timetable")) {
            keys.put(subject, workbook ? String.valueOf(target.getFileName()) : subject);
        }
        Function<Path, Object> absolute =
                path -> path.toAbsolutePath().normalize().toString();
        if (!surveyed.isEmpty()) {
            keys.put(
                    "infrastructure",
                    Stream.concat(surveyed.stream().map(absolute), Stream.of(keys.get("infrastructure")))
                            .toList());
        }
        keys.put("rollingStock", rollingStock.stream().map(absolute).toList());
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
