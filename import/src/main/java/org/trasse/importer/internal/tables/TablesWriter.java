package org.trasse.importer.internal.tables;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.trasse.model.SpreadsheetText;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.TrackPlan;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;

/** Writes a network and a timetable as Trasse's own tables, such that reading them gives the same. */
public final class TablesWriter {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private final Map<OwnTable, StringBuilder> texts = new EnumMap<>(OwnTable.class);
    private final Map<String, String> names = new HashMap<>();

    private TablesWriter() {
        for (OwnTable table : OwnTable.values()) {
            texts.put(table, new StringBuilder(SpreadsheetText.BYTE_ORDER_MARK));
            row(table, table.columns().toArray());
        }
    }

    /** The text of each table, by its path within the folder that is written. */
    public static Map<String, String> write(Infrastructure network, Timetable timetable) {
        var writer = new TablesWriter();
        network.points().forEach(point -> writer.names.put(point.code(), point.name()));
        network.points().forEach(writer::point);
        network.lines().forEach(writer::line);
        network.stops()
                .forEach(stop -> writer.row(
                        OwnTable.STOPS,
                        stop.eva(),
                        stop.name(),
                        stop.points(),
                        stop.ifopt(),
                        latitude(stop.coordinate()),
                        longitude(stop.coordinate())));
        writer.trains(timetable);
        Map<String, String> files = new TreeMap<>();
        writer.texts.forEach((table, text) -> files.put(
                (table.isTimetable() ? "timetable/" : "infrastructure/") + table.fileName(), text.toString()));
        return files;
    }

    private void point(OperatingPoint point) {
        String code = point.code();
        row(
                OwnTable.POINTS,
                code,
                point.name(),
                point.kind(),
                latitude(point.coordinate()),
                longitude(point.coordinate()));
        List<TrackPlan.Track> tracks = point.plan().tracks();
        if (tracks.isEmpty()) {
            point.platforms()
                    .forEach(edge ->
                            row(OwnTable.TRACKS, code, edge.track(), null, edge.lengthM(), null, false, point.name()));
        }
        for (int i = 0; i < tracks.size(); i++) {
            TrackPlan.Track track = tracks.get(i);
            row(
                    OwnTable.TRACKS,
                    code,
                    track.name(),
                    i + 1,
                    track.platformM(),
                    unlessZero(track.lengthM()),
                    track.derived(),
                    point.name());
        }
        point.plan()
                .routes()
                .forEach(route -> row(
                        OwnTable.ROUTES,
                        code,
                        route.line(),
                        route.towards(),
                        route.track(),
                        route.direction(),
                        unlessZero(route.speedKmh()),
                        route.crossings(),
                        point.name() + " - " + names.get(route.towards())));
    }

    private void line(Line line) {
        int number = line.number();
        row(OwnTable.LINES, number, line.name());
        line.locations()
                .forEach(at -> row(
                        OwnTable.LINE_POINTS,
                        number,
                        at.point(),
                        at.positionM(),
                        unlessZero(at.side()),
                        latitude(at.coordinate()),
                        longitude(at.coordinate()),
                        at.mended(),
                        names.get(at.point())));
        line.sections()
                .forEach(section -> row(
                        OwnTable.SECTIONS,
                        number,
                        section.fromM(),
                        section.toM(),
                        section.speedKmh(),
                        section.speedSource(),
                        section.tracks(),
                        section.electrification(),
                        section.use(),
                        section.gradientPermille(),
                        after(line, section.fromM())));
        line.signals()
                .forEach(signal -> row(
                        OwnTable.SIGNALS,
                        number,
                        signal.positionM(),
                        signal.direction(),
                        signal.derived(),
                        after(line, signal.positionM())));
    }

    private String after(Line line, int positionM) {
        return line.locations().stream()
                .filter(at -> at.positionM() <= positionM)
                .reduce((first, second) -> second)
                .map(at -> "after " + names.get(at.point()))
                .orElse("");
    }

    private void trains(Timetable timetable) {
        Map<String, String> keys = new HashMap<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Service service : timetable.services()) {
            String name = service.name().replace('|', '/');
            int count = seen.merge(name, 1, Integer::sum);
            keys.put(service.id(), count == 1 ? name : name + " (" + count + ")");
        }
        ZoneId zone = timetable.zone();
        for (Service service : timetable.services()) {
            String key = keys.get(service.id());
            row(
                    OwnTable.TRAINS,
                    key,
                    service.category(),
                    service.number(),
                    service.line(),
                    service.traffic(),
                    service.trainType(),
                    service.portions().stream()
                            .map(keys::get)
                            .filter(Objects::nonNull)
                            .toList(),
                    keys.get(service.continuesAs()),
                    null,
                    zone.getId());
            for (int i = 0; i < service.calls().size(); i++) {
                Service.Call call = service.calls().get(i);
                row(
                        OwnTable.CALLS,
                        key,
                        call.stop().name(),
                        i + 1,
                        time(call.arrival(), zone),
                        time(call.departure(), zone),
                        call.track(),
                        call.passes(),
                        names.get(call.stop().name()));
            }
        }
    }

    /** Cells that are left out at the end are empty. */
    private void row(OwnTable table, @Nullable Object... values) {
        Object[] cells = new Object[table.columns().size()];
        Arrays.setAll(cells, column -> column < values.length ? cell(values[column]) : "");
        requireNonNull(texts.get(table)).append(CSVFormat.DEFAULT.format(cells)).append('\n');
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT);
        }
        if (value instanceof Boolean flag) {
            return flag ? "yes" : "";
        }
        if (value instanceof Number number) {
            return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        }
        if (value instanceof List<?> list) {
            return cell(list.stream().map(Object::toString).collect(Collectors.joining("|")));
        }
        return value == null ? "" : SpreadsheetText.guarded(value.toString());
    }

    /** With its offset only in the hour that the clocks show twice. */
    private static String time(@Nullable Instant time, ZoneId zone) {
        if (time == null) {
            return "";
        }
        ZonedDateTime local = time.atZone(zone);
        return TIME.format(local)
                + (zone.getRules().getValidOffsets(local.toLocalDateTime()).size() > 1 ? local.getOffset() : "");
    }

    private static @Nullable Integer unlessZero(int number) {
        return number == 0 ? null : number;
    }

    private static @Nullable Double latitude(@Nullable Coordinate coordinate) {
        return coordinate == null ? null : coordinate.latitude();
    }

    private static @Nullable Double longitude(@Nullable Coordinate coordinate) {
        return coordinate == null ? null : coordinate.longitude();
    }
}
