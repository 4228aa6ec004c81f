package org.trasse.cli.dispatch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The control centre's sheet of a run, from its JSON. */
final class SheetReport {
    private static final int STOPS_SHOWN = 12;
    private static final int WIDTH = 120;

    private SheetReport() {}

    /** Unless it is wanted in full, the lines that are only delayed share one sentence, and only the worst hit stops are named. */
    static String of(JsonNode sheet, boolean inFull) {
        List<String> parts = new ArrayList<>();
        sheet.path("closures")
                .forEach(closed -> parts.add("Sheet for " + closed.path("name").asText() + ", "
                        + time(closed.path("from")) + " to " + time(closed.path("to"))));
        List<String> delayed = new ArrayList<>();
        for (JsonNode line : sheet.path("lines")) {
            String delay = minutes(line.path("greatestDelay"));
            if (line.path("provisions").isEmpty() && !inFull) {
                delayed.add(line.path("line").asText() + " by up to " + delay);
            } else {
                parts.add("  " + line.path("line").asText() + ", "
                        + line.path("ends").asText() + ": "
                        + (line.path("greatestDelay").asInt() == 0 ? "on time" : "up to " + delay + " late")
                        + ", normal from " + time(line.path("normalFrom")));
                line.path("provisions")
                        .forEach(provision ->
                                parts.add("    " + provision.path("text").asText()));
            }
        }
        if (!delayed.isEmpty()) {
            parts.add(wrapped("  Only delayed:", delayed));
        }
        List<String> stops = sheet.path("stops")
                .valueStream()
                .map(stop ->
                        stop.path("name").asText() + " " + stop.path("lostCalls") + " of " + stop.path("bookedCalls"))
                .toList();
        Stream<String> shown = inFull || stops.size() <= STOPS_SHOWN
                ? stops.stream()
                : Stream.concat(
                        stops.stream().limit(STOPS_SHOWN - 1),
                        Stream.of("and " + (stops.size() - STOPS_SHOWN + 1) + " more stops, which --measures lists"));
        parts.add(stops.isEmpty() ? "  No call is lost." : wrapped("  Calls lost:", shown.toList()));
        parts.add("  The greatest delay is " + minutes(sheet.path("greatestDelay")) + ". Service is normal again from "
                + time(sheet.path("normalFrom"))
                + (sheet.path("outlastsTimetable").asBoolean()
                        ? ", if no later train is hit; the timetable ends before."
                        : "."));
        return String.join("\n", parts);
    }

    /** A list that breaks between its entries, and ends with a full stop. */
    private static String wrapped(String title, List<String> entries) {
        var text = new StringBuilder(title);
        for (int i = 0; i < entries.size(); i++) {
            boolean fits =
                    text.length() - text.lastIndexOf("\n") + entries.get(i).length() < WIDTH;
            text.append(fits ? " " : "\n    ").append(entries.get(i)).append(i + 1 < entries.size() ? "," : ".");
        }
        return text.toString();
    }

    private static String minutes(JsonNode seconds) {
        return (seconds.asInt() + 59) / 60 + " min";
    }

    /** The hours and minutes of a date and time. */
    private static String time(JsonNode text) {
        return text.asText().substring("2024-05-14 ".length(), "2024-05-14 07:00".length());
    }
}
