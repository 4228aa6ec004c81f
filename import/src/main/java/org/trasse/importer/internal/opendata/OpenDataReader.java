package org.trasse.importer.internal.opendata;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.CsvTable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.Row;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;

/** Reads Deutsche Bahn's open infrastructure tables into one {@link Infrastructure}. */
public final class OpenDataReader {
    private static final int LEAST_KILOMETRE_CODE = 50_000_000;
    private static final int GREATEST_KILOMETRE_CODE = 300_000_000;
    private static final int LONGEST_PLATFORM_M = 2000;

    private final Map<Integer, KilometrageLine> lines = new TreeMap<>();
    private final Map<String, List<PointRow>> pointRows = new TreeMap<>();
    private final Map<Integer, PassengerStop> stops = new TreeMap<>();
    private final Map<Integer, Set<String>> codesByStation = new HashMap<>();
    private final Map<Integer, Map<String, Integer>> platformsByStation = new TreeMap<>();
    private final Map<String, List<String>> directory = new HashMap<>();
    private final Set<String> unknownKinds = new TreeSet<>();
    private final List<String> warnings = new ArrayList<>();

    private record PointRow(
            String name, OperatingPoint.Kind kind, @Nullable Coordinate coordinate) {}

    private OpenDataReader() {}

    /** Whether a file is one of the tables. */
    public static boolean recognises(SourceFile file) {
        List<CsvTable> candidates = CsvTable.candidates(file);
        return Stream.of(OpenDataTable.values())
                .anyMatch(kind -> kind.among(candidates).isPresent());
    }

    public static OpenData read(List<SourceFile> files) {
        var reader = new OpenDataReader();
        var errors = new Errors();
        Set<OpenDataTable> found = EnumSet.noneOf(OpenDataTable.class);
        files.forEach(file -> errors.check(() -> reader.readFile(file, errors).ifPresent(found::add)));
        for (OpenDataTable table : EnumSet.complementOf(EnumSet.copyOf(found))) {
            errors.check(() -> {
                if (table.required()) {
                    throw new InputException("None of the infrastructure files in "
                            + files.get(0).path().toAbsolutePath().getParent() + " is " + table.describe()
                            + ". Give all tables in one import; docs/files.md says where to get them.");
                }
                if (table == OpenDataTable.STOPS || table == OpenDataTable.PLATFORMS) {
                    reader.warnings.add("No file is " + table.describe() + ", so stop names or platforms are derived");
                }
            });
        }
        errors.throwIfAny();
        Read<Infrastructure> read = reader.assemble();
        return new OpenData(
                read,
                read.content().lines().stream()
                        .collect(Collectors.toMap(
                                Line::number,
                                line -> requireNonNull(reader.lines.get(line.number()))::positionOfKilometrage)));
    }

    private Optional<OpenDataTable> readFile(SourceFile file, Errors errors) {
        List<CsvTable> candidates = CsvTable.candidates(file);
        for (OpenDataTable kind : OpenDataTable.values()) {
            Optional<CsvTable> table = kind.among(candidates);
            if (table.isPresent()) {
                table.get().forEachRow(errors, rowReader(kind));
                return Optional.of(kind);
            }
        }
        Stream.of(OpenDataTable.values()).forEach(kind -> kind.refuseNearMiss(candidates));
        if (file.named()) {
            throw file.error(
                    "it is none of DB's infrastructure tables, nor one of Trasse's own (docs/tables.md). DB's are "
                            + Stream.of(OpenDataTable.values())
                                    .map(OpenDataTable::describe)
                                    .collect(Collectors.joining("; "))
                            + ".");
        }
        warnings.add(file.passedOver("infrastructure"));
        return Optional.empty();
    }

    private Consumer<Row> rowReader(OpenDataTable kind) {
        return switch (kind) {
            case POINTS -> this::readPoint;
            case SECTIONS ->
                row -> line(row)
                        .addSection(
                                row.optionalText("strecke_kurzn"),
                                row.integer("richtung", 0, 2),
                                kilometre(row, "von_km_i"),
                                kilometre(row, "bis_km_i"),
                                SectionRow.read(row));
            case STOPS -> this::readStop;
            case PLATFORMS ->
                row -> platformsByStation
                        .computeIfAbsent(
                                row.integer("Bahnhofsnummer", 0, Integer.MAX_VALUE), station -> new TreeMap<>())
                        .merge(
                                row.text("Gleisnummer"),
                                (int) Math.round(row.number("Netto-baulänge (m)", 0, LONGEST_PLATFORM_M)),
                                Math::max);
            case STATIONS -> row -> station(row, "Bf. Nr.").addAll(codes(row, "Bf DS 100Abk."));
            case DIRECTORY ->
                row -> directory.put(
                        row.text("RL100-Code"),
                        List.of(row.optionalText("RL100-Langname"), row.optionalText("RL100-Kurzname")));
        };
    }

    private void readPoint(Row row) {
        String code = row.text("KUERZEL");
        Coordinate coordinate = row.coordinate("GEOGR_BREITE", "GEOGR_LAENGE");
        line(row).addPoint(code, kilometre(row, "KM_I"), coordinate);
        pointRows
                .computeIfAbsent(code, key -> new ArrayList<>())
                .add(new PointRow(row.text("BEZEICHNUNG"), kind(row.optionalText("STELLE_ART")), coordinate));
    }

    private void readStop(Row row) {
        int eva = row.integer("EVA_NR", 0, Integer.MAX_VALUE);
        List<String> codes = codes(row, "DS100");
        stops.put(
                eva,
                new PassengerStop(
                        eva, row.text("NAME"), row.optionalText("IFOPT"), codes, row.coordinate("Breite", "Laenge")));
        if (!row.optionalText("Betreiber_Nr").isEmpty()) {
            station(row, "Betreiber_Nr").addAll(codes);
        }
    }

    private Read<Infrastructure> assemble() {
        Map<String, Map<String, Integer>> platforms = platformsByPoint();
        List<OperatingPoint> points = new ArrayList<>();
        pointRows.forEach((code, rows) -> points.add(new OperatingPoint(
                code,
                rows.stream().map(PointRow::name).min(Comparator.naturalOrder()).orElseThrow(),
                kindOf(code),
                middle(rows.stream()
                        .flatMap(row -> Stream.ofNullable(row.coordinate()))
                        .distinct()
                        .toList()),
                platforms.getOrDefault(code, Map.of()).entrySet().stream()
                        .map(edge -> new OperatingPoint.Platform(edge.getKey(), edge.getValue()))
                        .toList())));
        List<Line> unmended = lines.values().stream()
                .filter(KilometrageLine::hasSections)
                .map(KilometrageLine::assemble)
                .toList();
        var ends = new LineEnds(points, unmended, directory);
        List<Line> assembled = unmended.stream().map(ends::mend).toList();
        if (assembled.stream().noneMatch(line -> line.locations().size() > 1)) {
            throw new InputException("The infrastructure files have no line with two operating points. Check that the"
                    + " tables of points and of sections have rows, with the same line numbers.");
        }
        List<Line.Section> sections =
                assembled.stream().flatMap(line -> line.sections().stream()).toList();
        if (!unknownKinds.isEmpty()) {
            warnings.add("STELLE_ART " + String.join(", ", unknownKinds)
                    + " is unknown, so trains cannot pass one another at those points; a station is 'Bf'");
        }
        warnIfAny(lines.size() - assembled.size(), " lines have points but no sections and are left out");
        warnIfAny(
                assembled.stream().filter(line -> line.locations().size() < 2).count(),
                " lines, mostly links within stations, have fewer than two points and carry no trains");
        warnIfAny(
                sections.stream()
                        .filter(section -> section.speedSource() == Line.SpeedSource.ASSUMED)
                        .count(),
                " sections have no speed; 100 km/h is assumed on main lines and 50 km/h on others");
        warnings.addAll(ends.report());
        var network = new Infrastructure(points, assembled, List.copyOf(stops.values()));
        Map<String, Integer> counts = new LinkedHashMap<>(network.counts());
        counts.put("mendedLineEnds", ends.report().size());
        return new Read<>(network, new ImportReport(counts, warnings));
    }

    /** A passenger station may span several points. Its platforms go to the one with the most to offer. */
    private Map<String, Map<String, Integer>> platformsByPoint() {
        Map<String, Map<String, Integer>> byPoint = new HashMap<>();
        platformsByStation.forEach((station, edges) -> codesByStation.getOrDefault(station, Set.of()).stream()
                .filter(pointRows::containsKey)
                .min(Comparator.comparing(this::kindOf).thenComparing(Comparator.naturalOrder()))
                .ifPresent(code -> edges.forEach((track, lengthM) ->
                        byPoint.computeIfAbsent(code, key -> new TreeMap<>()).merge(track, lengthM, Math::max))));
        return byPoint;
    }

    private OperatingPoint.Kind kindOf(String code) {
        return requireNonNull(pointRows.get(code)).stream()
                .map(PointRow::kind)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private void warnIfAny(long count, String what) {
        if (count > 0) {
            warnings.add(count + what);
        }
    }

    private KilometrageLine line(Row row) {
        return lines.computeIfAbsent(row.integer("strecke_nr", 0, Integer.MAX_VALUE), KilometrageLine::new);
    }

    private Set<String> station(Row row, String column) {
        return codesByStation.computeIfAbsent(row.integer(column, 0, Integer.MAX_VALUE), station -> new TreeSet<>());
    }

    private static int kilometre(Row row, String column) {
        return row.integer(column, LEAST_KILOMETRE_CODE, GREATEST_KILOMETRE_CODE);
    }

    private static List<String> codes(Row row, String column) {
        return Stream.of(row.optionalText(column).split(","))
                .map(String::strip)
                .filter(code -> !code.isEmpty())
                .toList();
    }

    private OperatingPoint.Kind kind(String words) {
        List<String> parts = List.of(words.toLowerCase(Locale.ROOT).split(" "));
        if (parts.stream().anyMatch(part -> part.startsWith("a.b"))) {
            return OperatingPoint.Kind.OTHER;
        }
        return switch (parts.get(0)) {
            case "bf" -> OperatingPoint.Kind.STATION;
            case "bft" -> OperatingPoint.Kind.STATION_PART;
            case "hp" -> OperatingPoint.Kind.HALT;
            case "abzw" -> OperatingPoint.Kind.JUNCTION;
            case "üst" -> OperatingPoint.Kind.CROSSOVER;
            case "awanst", "anst", "gp", "strw", "bk", "dkst", "museum" -> OperatingPoint.Kind.OTHER;
            default -> {
                unknownKinds.add("'" + words + "'");
                yield OperatingPoint.Kind.OTHER;
            }
        };
    }

    private static @Nullable Coordinate middle(List<Coordinate> all) {
        return all.isEmpty()
                ? null
                : new Coordinate(
                        all.stream()
                                .mapToDouble(Coordinate::latitude)
                                .sorted()
                                .average()
                                .orElseThrow(),
                        all.stream()
                                .mapToDouble(Coordinate::longitude)
                                .sorted()
                                .average()
                                .orElseThrow());
    }
}
