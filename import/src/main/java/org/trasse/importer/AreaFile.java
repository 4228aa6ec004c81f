package org.trasse.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.Errors;
import org.trasse.importer.internal.SourceFile;
import org.trasse.importer.internal.Value;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;

/**
 * An area file: the area, and the files it is made from. Where it names no infrastructure or no timetable, the latest
 * import is used.
 */
public record AreaFile(Area area, List<Path> infrastructure, List<Path> timetable, List<Path> rollingStock) {
    private static final List<String> KEYS = List.of(
            "name",
            "infrastructure",
            "timetable",
            "rollingStock",
            "centre",
            "boundary",
            "window",
            "trainTypes",
            "stopAliases",
            "parameters");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "[uuuu-M-d][d.M.uuuu][,]['T'][ ]H:mm[:ss]", Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);
    private static final Duration LONGEST_WINDOW = Duration.ofDays(7);

    /** Reads a file whose paths are relative to {@code data}, or else to its own folder. */
    public static AreaFile read(Path path, @Nullable Path data) {
        Value root = Value.ofYaml(SourceFile.read(path));
        root.allowOnly(KEYS);
        root.get("window").allowOnly(List.of("from", "to"));
        LocalDateTime from = time(root.get("window").get("from"));
        LocalDateTime to = time(root.get("window").get("to"));
        if (!from.isBefore(to) || Duration.between(from, to).compareTo(LONGEST_WINDOW) > 0) {
            throw root.get("window")
                    .error("'to' must lie after 'from', by at most " + LONGEST_WINDOW.toDays() + " days.");
        }
        Map<String, List<String>> trainTypes = new HashMap<>();
        for (String category : root.get("trainTypes").keys()) {
            Value ids = root.get("trainTypes").get(category);
            if (ids.texts().isEmpty()) {
                throw ids.expected("the id of a train type, or a list of them");
            }
            trainTypes.put(category, ids.texts());
        }
        Map<String, String> aliases = new HashMap<>();
        root.get("stopAliases")
                .keys()
                .forEach(stop ->
                        aliases.put(stop, root.get("stopAliases").get(stop).text()));
        List<String> boundary = root.get("boundary").requiredElements().stream()
                .map(Value::text)
                .toList();
        var area = new Area(
                root.get("name").text(),
                root.get("centre").text(),
                boundary,
                from,
                to,
                trainTypes,
                aliases,
                parameters(root.get("parameters")));
        Path base = data != null ? data : Objects.requireNonNullElse(path.getParent(), Path.of(""));
        return new AreaFile(
                area,
                paths(root.get("infrastructure"), base),
                paths(root.get("timetable"), base),
                paths(root.get("rollingStock"), base));
    }

    /** Only the name, for which the area's sources need not be at hand. */
    public static String nameIn(Path path) {
        return Value.ofYaml(SourceFile.read(path)).get("name").text();
    }

    private static Parameters parameters(Value values) {
        values.allowOnly(Stream.of(Parameter.values()).map(Parameter::key).toList());
        Map<Parameter, Double> set = new EnumMap<>(Parameter.class);
        var errors = new Errors();
        for (Parameter parameter : Parameter.values()) {
            Value value = values.get(parameter.key());
            if (value.isPresent()) {
                errors.check(() -> set.put(parameter, value.number(parameter.least(), parameter.greatest())));
            }
        }
        errors.throwIfAny();
        return new Parameters(set);
    }

    private static List<Path> paths(Value value, Path base) {
        List<Path> paths = value.texts().stream()
                .map(text -> base.resolve(text.replace('\\', '/')))
                .toList();
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw value.error(
                        path
                                + " does not exist. Say with --data DIR where the source files are; the README says where to get DB's.");
            }
        }
        return paths;
    }

    private static LocalDateTime time(Value value) {
        String wanted = "a date and time such as 2024-05-14 07:00 or 14.05.2024 07:00";
        if (!value.isPresent()) {
            throw value.expected(wanted);
        }
        try {
            return LocalDateTime.parse(value.text().strip(), TIME);
        } catch (DateTimeParseException e) {
            throw value.expected(wanted);
        }
    }
}
