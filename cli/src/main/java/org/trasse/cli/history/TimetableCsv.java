package org.trasse.cli.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.trasse.cli.console.Csv;
import org.trasse.model.SpreadsheetText;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.history.Runs;

/** A run's reference and dispatched times, one row for each stop of each train. */
final class TimetableCsv {
    private static final String HEADER =
            "train,point_code,point,stops,reference_track,reference_arrival,reference_departure,track,arrival,departure,delay_s";

    private TimetableCsv() {}

    static String of(Runs.Timetable timetable) {
        ProfileSet set = timetable.set();
        boolean changed = timetable.calls().stream().anyMatch(call -> call.change() != null);
        var csv = new StringBuilder(SpreadsheetText.BYTE_ORDER_MARK)
                .append(HEADER)
                .append(changed ? ",change" : "")
                .append(timetable.credit().isEmpty() ? "\n" : ",credit\n");
        for (Runs.Call call : timetable.calls()) {
            StopTime at = call.time();
            String point = at.stop().point();
            List<String> row = new ArrayList<>(Stream.of(call.train(), point, set.nameOf(point))
                    .map(SpreadsheetText::guarded)
                    .toList());
            row.add(Boolean.toString(at.stop().calls()));
            row.addAll(trackAndTimes(set.clock(), at.reference()));
            row.addAll(trackAndTimes(set.clock(), at.actual()));
            row.add(Objects.toString(call.delayS(), ""));
            if (changed) {
                row.add(Objects.toString(call.change(), ""));
            }
            if (!timetable.credit().isEmpty()) {
                row.add(timetable.credit());
            }
            csv.append(Csv.line(row));
        }
        return csv.toString();
    }

    private static List<String> trackAndTimes(AreaClock clock, StopTime.At at) {
        return List.of(
                SpreadsheetText.guarded(at.track()),
                at.arrivalS().isEmpty() ? "" : clock.text(at.arrivalS().getAsInt()),
                at.departureS().isEmpty() ? "" : clock.text(at.departureS().getAsInt()));
    }
}
