package org.trasse.importer.internal.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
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
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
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

    private static final int TIME_WIDTH = 20;

    /** Each cell is a text, a {@link BigDecimal} or a {@link LocalDateTime}. */
    private final Map<OwnTable, List<List<Object>>> rows = new EnumMap<>(OwnTable.class);

    private final Map<String, String> names = new HashMap<>();

    public TablesWriter(Infrastructure network, Timetable timetable) {
        for (OwnTable table : OwnTable.values()) {
            row(table, table.columns().toArray());
        }
        network.points().forEach(point -> names.put(point.code(), point.name()));
        network.points().forEach(this::point);
        network.lines().forEach(this::line);
        network.stops()
                .forEach(stop -> row(
                        OwnTable.STOPS,
                        stop.eva(),
                        stop.name(),
                        stop.points(),
                        stop.ifopt(),
                        latitude(stop.coordinate()),
                        longitude(stop.coordinate())));
        trains(timetable);
    }

    /** The text of each table as CSV, by its path within the folder that is written. */
    public Map<String, String> csvFiles() {
        Map<String, String> files = new TreeMap<>();
        rows.forEach((table, own) -> {
            var text = new StringBuilder(SpreadsheetText.BYTE_ORDER_MARK);
            own.forEach(row -> text.append(CSVFormat.DEFAULT.format(
                            row.stream().map(TablesWriter::text).toArray()))
                    .append('\n'));
            files.put((table.isTimetable() ? "timetable/" : "infrastructure/") + table.fileName(), text.toString());
        });
        return files;
    }

    /** An {@code .xlsx} workbook with a sheet for each table. A text is always a text cell there, and never a formula. */
    public byte[] workbook() {
        var bytes = new ByteArrayOutputStream();
        try (var workbook = new Workbook(bytes, "Trasse", "1.0")) {
            rows.forEach((table, own) -> fill(workbook.newWorksheet(table.name().toLowerCase(Locale.ROOT)), own));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet, List<List<Object>> rows) {
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
                Object cell = rows.get(row).get(column);
                if (cell instanceof BigDecimal number) {
                    sheet.value(row, column, number);
                } else if (cell instanceof LocalDateTime time) {
                    sheet.value(row, column, time);
                    sheet.style(row, column).format("yyyy-mm-dd hh:mm:ss").set();
                    sheet.width(column, TIME_WIDTH);
                } else if (!cell.equals("")) {
                    sheet.value(row, column, cell.toString());
                }
            }
        }
        sheet.range(0, 0, 0, rows.get(0).size() - 1).style().bold().set();
        sheet.freezePane(0, 1);
    }

    private static String text(Object cell) {
        if (cell instanceof BigDecimal number) {
            return number.toPlainString();
        }
        return cell instanceof LocalDateTime time ? TIME.format(time) : SpreadsheetText.guarded(cell.toString());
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
                        call.platformSection().isEmpty() ? call.track() : call.track() + " " + call.platformSection(),
                        call.passes(),
                        names.get(call.stop().name()));
            }
        }
    }

    /** Cells that are left out at the end are empty. */
    private void row(OwnTable table, @Nullable Object... values) {
        Object[] cells = new Object[table.columns().size()];
        Arrays.setAll(cells, column -> column < values.length ? cell(values[column]) : "");
        rows.computeIfAbsent(table, key -> new ArrayList<>()).add(List.of(cells));
    }

    private static Object cell(@Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT);
        }
        if (value instanceof Boolean flag) {
            return flag ? "yes" : "";
        }
        if (value instanceof Number number) {
            return new BigDecimal(number.toString()).stripTrailingZeros();
        }
        if (value instanceof List<?> list) {
            return cell(list.stream().map(Object::toString).collect(Collectors.joining("|")));
        }
        return value == null ? "" : value;
    }

    /** With its offset only in the hour that the clocks show twice. */
    private static Object time(@Nullable Instant time, ZoneId zone) {
        if (time == null) {
            return "";
        }
        ZonedDateTime local = time.atZone(zone);
        return zone.getRules().getValidOffsets(local.toLocalDateTime()).size() > 1
                ? TIME.format(local) + local.getOffset()
                : local.toLocalDateTime();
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
