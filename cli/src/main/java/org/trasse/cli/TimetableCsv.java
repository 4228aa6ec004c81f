package org.trasse.cli;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.trasse.model.SpreadsheetText;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;

/** A run's reference and dispatched times, one row for each stop of each train. */
final class TimetableCsv {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final List<String> HEADER = List.of(
            "train",
            "point_code",
            "point",
            "stops",
            "reference_track",
            "reference_arrival",
            "reference_departure",
            "track",
            "arrival",
            "departure",
            "delay_s");

    private TimetableCsv() {}

    static String of(Scenario scenario, Plan plan) {
        ProfileSet set = scenario.set();
        var csv = new StringBuilder(SpreadsheetText.BYTE_ORDER_MARK).append(Csv.line(HEADER));
        for (int train = 0; train < set.trains().size(); train++) {
            List<BookedStop> stops = set.trains().get(train).stops();
            List<SectionRun> reference = scenario.sections(scenario.reference(), train);
            List<SectionRun> actual = scenario.sections(plan, train);
            for (int i = 0; i < stops.size(); i++) {
                String point = stops.get(i).point();
                List<String> row =
                        new ArrayList<>(Stream.of(set.trains().get(train).name(), point, set.nameOf(point))
                                .map(SpreadsheetText::guarded)
                                .toList());
                row.add(Boolean.toString(stops.get(i).calls()));
                row.addAll(trackAndTimes(set.clock(), reference, i));
                row.addAll(trackAndTimes(set.clock(), actual, i));
                row.add(Integer.toString(lastEvent(actual, i) - lastEvent(reference, i)));
                csv.append(Csv.line(row));
            }
        }
        return csv.toString();
    }

    private static List<String> trackAndTimes(AreaClock clock, List<SectionRun> runs, int stop) {
        return List.of(
                SpreadsheetText.guarded(
                        stop == 0 ? runs.get(0).fromTrack() : runs.get(stop - 1).toTrack()),
                stop == 0 ? "" : TIME.format(clock.local(runs.get(stop - 1).arrival())),
                stop == runs.size()
                        ? ""
                        : TIME.format(clock.local(runs.get(stop).departure())));
    }

    private static int lastEvent(List<SectionRun> runs, int stop) {
        return stop < runs.size()
                ? runs.get(stop).departure()
                : runs.get(stop - 1).arrival();
    }
}
