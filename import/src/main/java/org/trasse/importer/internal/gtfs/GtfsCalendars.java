package org.trasse.importer.internal.gtfs;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.Numbering;
import org.trasse.model.timetable.ServiceDays;

/** Reads {@code calendar.txt} and {@code calendar_dates.txt}, either of which may be absent. */
final class GtfsCalendars {
    private static final int ADDED = 1;
    private static final int REMOVED = 2;

    private final Map<String, Draft> byService = new HashMap<>();
    private final Map<String, LocalDate> dates = new HashMap<>();
    private final Numbering<Draft> used = new Numbering<>();

    private static final class Draft {
        final Set<DayOfWeek> weekdays = EnumSet.noneOf(DayOfWeek.class);
        final List<LocalDate> added = new ArrayList<>(0);
        final List<LocalDate> removed = new ArrayList<>(0);
        LocalDate first = LocalDate.EPOCH;
        LocalDate last = LocalDate.EPOCH;
    }

    GtfsCalendars(GtfsFiles files, Errors errors) {
        List<String> weekly = new ArrayList<>(List.of("service_id", "start_date", "end_date"));
        Stream.of(DayOfWeek.values()).map(GtfsCalendars::column).forEach(weekly::add);
        files.forEachRow("calendar", weekly, errors, this::readWeek);
        files.forEachRow("calendar_dates", List.of("service_id", "date", "exception_type"), errors, row -> {
            Draft draft = byService.computeIfAbsent(row.text("service_id"), id -> new Draft());
            (row.integer("exception_type", ADDED, REMOVED) == ADDED ? draft.added : draft.removed)
                    .add(date(row, "date"));
        });
    }

    /** The position that a service's calendar has in {@link #inUse()}; nothing if neither file has it. */
    OptionalInt numberOf(String service) {
        Draft draft = byService.get(service);
        return draft == null ? OptionalInt.empty() : OptionalInt.of(used.numberOf(draft));
    }

    List<ServiceDays> inUse() {
        return used.values().stream()
                .map(draft -> new ServiceDays(
                        draft.weekdays, draft.first, draft.last, Set.copyOf(draft.added), Set.copyOf(draft.removed)))
                .toList();
    }

    private void readWeek(Row row) {
        var draft = new Draft();
        draft.first = date(row, "start_date");
        draft.last = date(row, "end_date");
        Stream.of(DayOfWeek.values())
                .filter(day -> row.integer(column(day), 0, 1) == 1)
                .forEach(draft.weekdays::add);
        Draft other = byService.put(row.text("service_id"), draft);
        if (other != null
                && !(other.weekdays.equals(draft.weekdays)
                        && other.first.equals(draft.first)
                        && other.last.equals(draft.last))) {
            throw row.error(
                    "service_id",
                    row.quoted("service_id") + " has other days in an earlier row. Remove one of the two.");
        }
    }

    /** A few hundred dates are shared by millions of rows. */
    private LocalDate date(Row row, String column) {
        return dates.computeIfAbsent(row.text(column), text -> row.date(column));
    }

    private static String column(DayOfWeek day) {
        return day.name().toLowerCase(Locale.ROOT);
    }
}
