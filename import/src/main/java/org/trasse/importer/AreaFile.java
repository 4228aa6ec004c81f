package org.trasse.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.InputException;
import org.trasse.model.UnknownNames;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;

/**
 * An area file: the area, and the files it is made from. Where it names no infrastructure or no timetable, the latest
 * import is used.
 *
 * @param mentions for each place that the file names, where it does so
 */
public record AreaFile(
        Area area,
        List<Path> infrastructure,
        List<Path> timetable,
        List<Path> rollingStock,
        Map<String, String> mentions) {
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
    public static final Duration LONGEST_WINDOW = Duration.ofDays(7);

    /** Reads a file whose paths are relative to {@code data}, or else to its own folder. */
    public static AreaFile read(Path path, @Nullable Path data) {
        Value root = Value.ofYaml(SourceFile.read(path));
        var errors = new Errors();
        errors.check(() -> root.allowOnly(KEYS));
        Map<String, String> mentions = new HashMap<>();
        Function<Value, String> mention = value -> errors.or("", () -> {
            mentions.putIfAbsent(value.text(), value.place());
            return value.text();
        });
        String name = errors.or("", () -> root.get("name").text());
        String centre = mention.apply(root.get("centre"));
        List<String> boundary = errors
                .or(List.<Value>of(), () -> root.get("boundary").elements())
                .stream()
                .map(mention)
                .toList();
        List<LocalDateTime> window = errors.or(List.of(), () -> window(root.get("window")));
        Map<String, List<String>> trainTypes = root.get("trainTypes").entries(errors, ids -> {
            if (ids.texts().isEmpty()) {
                throw ids.expected("the id of a train type, or a list of them");
            }
            ids.texts().forEach(id -> mentions.putIfAbsent(id, ids.place()));
            return ids.texts();
        });
        Map<String, String> aliases = root.get("stopAliases").entries(errors, mention);
        Parameters parameters = parameters(root.get("parameters"), errors);
        Path base = data != null ? data : Objects.requireNonNullElse(path.getParent(), Path.of(""));
        Function<String, List<Path>> sources = key -> errors.or(List.of(), () -> paths(root.get(key), base));
        List<Path> infrastructure = sources.apply("infrastructure");
        List<Path> timetable = sources.apply("timetable");
        List<Path> rollingStock = sources.apply("rollingStock");
        errors.throwIfAny();
        return new AreaFile(
                new Area(name, centre, boundary, window.get(0), window.get(1), trainTypes, aliases, parameters),
                infrastructure,
                timetable,
                rollingStock,
                mentions);
    }

    /** Only the name, for which the area's sources need not be at hand. */
    public static String nameIn(Path path) {
        return Value.ofYaml(SourceFile.read(path)).get("name").text();
    }

    /** Does work on the area. If that finds names in it unknown, the error says where this file has them. */
    public <T> T locating(Supplier<T> work) {
        try {
            return work.get();
        } catch (UnknownNames unknown) {
            throw new InputException(
                    unknown.describe(name -> mentions.containsKey(name) ? mentions.get(name) + ": " : ""), unknown);
        }
    }

    private static List<LocalDateTime> window(Value window) {
        var errors = new Errors();
        errors.check(() -> window.allowOnly(List.of("from", "to")));
        LocalDateTime from =
                errors.or(LocalDateTime.MIN, () -> window.get("from").dateAndTime());
        LocalDateTime to = errors.or(LocalDateTime.MIN, () -> window.get("to").dateAndTime());
        errors.throwIfAny();
        if (!from.isBefore(to) || Duration.between(from, to).compareTo(LONGEST_WINDOW) > 0) {
            throw window.error("'to' must lie after 'from', by at most " + LONGEST_WINDOW.toDays() + " days.");
        }
        return List.of(from, to);
    }

    private static Parameters parameters(Value values, Errors errors) {
        errors.check(() -> values.allowOnly(
                Stream.of(Parameter.values()).map(Parameter::key).toList()));
        Map<Parameter, Double> set = new EnumMap<>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            errors.check(() -> {
                Value value = values.get(parameter.key());
                if (value.isPresent()) {
                    set.put(
                            parameter,
                            parameter.isSwitch()
                                    ? (value.flag() ? 1 : 0)
                                    : value.number(parameter.least(), parameter.greatest()));
                }
            });
        }
        return new Parameters(set);
    }

    static List<Path> paths(Value value, Path base) {
        List<Path> paths = value.texts().stream()
                .map(text -> base.resolve(text.replace('\\', '/')))
                .toList();
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw value.error(
                        path
                                + " does not exist. Say with --data DIR where the source files are; docs/files.md says where to get DB's.");
            }
        }
        return paths;
    }
}
