package org.trasse.importer.internal.tables;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Dates;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.ImportReport;
import org.trasse.model.Spelling;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.model.timetable.Traffic;

/** Reads Trasse's own timetable tables: the trains, and their calls. */
public final class TrainsReader {
    /** A time of day that is this much earlier than the one before is on the next day. */
    private static final Duration OVERNIGHT = Duration.ofHours(12);

    private final Errors errors = new Errors();
    private final Map<String, Row> trains = new LinkedHashMap<>();
    private final Map<String, List<Row>> calls = new HashMap<>();
    private @Nullable ZoneId zone;

    private TrainsReader(@Nullable ZoneId zone) {
        this.zone = zone;
    }

    /** If the trains are added to another timetable, they follow the clocks of its zone. */
    public static Read<Timetable> read(List<OwnTable.Sheet> sheets, @Nullable ZoneId baseZone) {
        List<String> warnings = OwnTable.checkHeaders(sheets);
        for (OwnTable kind : List.of(OwnTable.TRAINS, OwnTable.CALLS)) {
            if (sheets.stream().noneMatch(sheet -> sheet.kind() == kind)) {
                throw sheets.get(0)
                        .table()
                        .file()
                        .error("a timetable also needs the table " + kind.fileName()
                                + " (docs/tables.md). Give both in one import.");
            }
        }
        return new TrainsReader(baseZone).readAll(sheets, warnings);
    }

    private Read<Timetable> readAll(List<OwnTable.Sheet> sheets, List<String> warnings) {
        OwnTable.TRAINS.forEachRow(sheets, errors, this::readTrain);
        OwnTable.CALLS.forEachRow(sheets, errors, row -> {
            row.reference("train", trains, "the table of trains");
            calls.computeIfAbsent(row.text("train"), train -> new ArrayList<>()).add(row);
        });
        List<Service> services = new ArrayList<>();
        trains.values().forEach(row -> errors.check(() -> services.add(service(row))));
        errors.throwIfAny();
        if (services.isEmpty()) {
            throw sheets.get(0).table().file().error("the tables have no train. Check that they have rows.");
        }
        var timetable = new Timetable(zone(), services);
        return new Read<>(timetable, new ImportReport(timetable.counts(), warnings));
    }

    private ZoneId zone() {
        return zone == null ? GermanConventions.GERMANY : zone;
    }

    private void readTrain(Row row) {
        Row first = trains.putIfAbsent(row.text("train"), row);
        if (first != null) {
            throw row.error(
                    "train",
                    row.quoted("train") + " is also in " + first.where() + ". Give each train a name of its own.");
        }
        if (row.has("time_zone")) {
            if (zone != null && !zone.getRules().equals(row.zone("time_zone").getRules())) {
                throw row.error(
                        "time_zone",
                        "other trains are in " + zone
                                + ". A timetable has one time zone; write other times with their offset.");
            }
            zone = row.zone("time_zone");
        }
    }

    private Service service(Row row) {
        String id = row.text("train");
        String category = row.text("category");
        List<Service.Call> own = callsOf(row);
        for (String other : row.list("coupled_with")) {
            if (!trains.containsKey(other)) {
                throw row.error(
                        "coupled_with",
                        "'" + other + "' is not in the table of trains." + Spelling.suggestion(other, trains.keySet())
                                + " Correct it, or add it there.");
            }
        }
        return new Service(
                id,
                category,
                row.has("number")
                        ? row.text("number")
                        : id.substring(id.startsWith(category) ? category.length() : 0)
                                .strip(),
                row.optionalText("line"),
                row.choice("traffic", Traffic.class).orElse(GermanConventions.traffic(category)),
                own,
                row.list("coupled_with"),
                row.has("continues_as")
                        ? row.reference("continues_as", trains, "the table of trains")
                                .text("train")
                        : null,
                row.has("train_type") ? row.text("train_type") : null);
    }

    private List<Service.Call> callsOf(Row train) {
        List<Row> rows = new ArrayList<>(calls.getOrDefault(train.text("train"), List.of()));
        if (rows.size() < 2) {
            throw train.error(
                    "train",
                    "the table of calls has fewer than two rows for " + train.quoted("train")
                            + ". Add them, or remove the train.");
        }
        if (rows.stream().noneMatch(row -> row.has("arrival") || row.has("departure"))) {
            throw rows.get(0).error("departure", "the train has no time at all. Give at least one.");
        }
        if (rows.stream().anyMatch(row -> row.has("order"))) {
            rows.sort(Comparator.comparingDouble(row -> row.number("order", 0, Integer.MAX_VALUE)));
        }
        var clock = new Clock(train.has("date") ? train.date("date") : null);
        List<Service.Call> own = new ArrayList<>();
        rows.forEach(row -> errors.check(() -> own.add(new Service.Call(
                PublishedStop.named(row.text("stop")),
                clock.read(row, "arrival"),
                clock.read(row, "departure"),
                row.has("track") ? GermanConventions.track(row.text("track")) : null,
                row.flagOr(false, "passes"),
                row.has("track") ? GermanConventions.section(row.text("track")) : ""))));
        return own;
    }

    /** Reads the times of one train in running order. One without a date is on the day of the one before. */
    private final class Clock {
        private @Nullable LocalDate day;
        private @Nullable Instant latest;

        Clock(@Nullable LocalDate day) {
            this.day = day;
        }

        @Nullable
        Instant read(Row row, String column) {
            if (!row.has(column)) {
                return null;
            }
            Instant time =
                    Dates.instant(row.text(column)).orElseGet(() -> onTheClocks(row, column, local(row, column)));
            if (latest != null && time.isBefore(latest)) {
                throw row.error(
                        column,
                        row.quoted(column)
                                + " is earlier than the train's time before. Correct it, or the order of the rows.");
            }
            latest = time;
            day = day != null ? day : LocalDate.ofInstant(time, zone());
            return time;
        }

        private LocalDateTime local(Row row, String column) {
            String text = row.text(column);
            int seconds = Dates.seconds(text);
            if (seconds < 0) {
                return Dates.dateAndTime(text)
                        .orElseThrow(() -> row.error(
                                column,
                                "found " + row.quoted(column) + Dates.doubt(text) + ". Write a time such as 07:05, or "
                                        + Dates.DATE_AND_TIME + "."));
            }
            if (day == null) {
                throw row.error(
                        column,
                        row.quoted(column) + " has no date. Give one here, or under date in the table of trains.");
            }
            LocalDateTime time = day.atStartOfDay().plusSeconds(seconds);
            while (latest != null && time.plus(OVERNIGHT).isBefore(LocalDateTime.ofInstant(latest, zone()))) {
                time = time.plusDays(1);
            }
            return time;
        }

        private Instant onTheClocks(Row row, String column, LocalDateTime time) {
            List<ZoneOffset> offsets = zone().getRules().getValidOffsets(time);
            if (offsets.size() != 1) {
                throw row.error(
                        column,
                        "the clocks change then, and show " + time.toLocalTime()
                                + (offsets.isEmpty() ? " not at all" : " twice") + ". Write it with its offset, as "
                                + time.atZone(zone()).toOffsetDateTime() + ".");
            }
            return time.toInstant(offsets.get(0));
        }
    }
}
