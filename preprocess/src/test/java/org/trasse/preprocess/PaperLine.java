package org.trasse.preprocess;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.timetable.Timetable;

/**
 * A double-track line for 120 km/h, to which each story adds single-track lines for 60 km/h. H and K are halts, J is a
 * junction, and the other points are stations.
 *
 * <pre>
 *   km   0      10    13    16    20      25      30     40
 *        W ===== A === H === K === B ===== J ===== C ===== E
 * </pre>
 */
final class PaperLine {
    private final StringBuilder points =
            new StringBuilder("point,kind\nW,\nA,\nH,halt\nK,halt\nB,\nJ,junction\nC,\nE,");
    private final StringBuilder positions = new StringBuilder("line,point,position_m,side");
    private final StringBuilder sections = new StringBuilder("line,from_m,to_m,speed_kmh,tracks,electrification");
    private final List<String> boundary = new ArrayList<>(List.of("W", "E"));
    private int lines;

    PaperLine() {
        add("W 0, A 10, H 13, K 16, B 20, J 25, C 30, E 40", "120,2,overhead");
    }

    /**
     * Adds a wired line through points with their kilometres, such as "B 0 west, V 7". It runs eastwards at each point,
     * unless the word says otherwise. A point that is new is a station.
     */
    PaperLine line(String course) {
        return add(course, "60,1,overhead");
    }

    PaperLine unwiredLine(String course) {
        return add(course, "60,1,none");
    }

    /** Each train is its name and its stops, such as "RE 1: W B C E", and is an electric multiple unit. */
    Example with(String... trains) {
        var names = new StringBuilder("train,category,date,train_type");
        var calls = new StringBuilder("train,stop,departure");
        for (String train : trains) {
            String[] parts = train.split(": ", -1);
            names.append("\n").append(parts[0]).append(",RE,2026-03-02,regional-electric");
            String time = "07:30";
            for (String stop : parts[1].split(" ", -1)) {
                calls.append("\n").append(String.join(",", parts[0], stop, time));
                time = "";
            }
        }
        LocalDateTime from = LocalDateTime.of(2026, 3, 2, 7, 0);
        var area = new Area(
                "paper",
                "B",
                boundary,
                from,
                from.plusHours(2),
                Map.of(),
                Map.of(),
                new Parameters(Map.of(Parameter.DETOURS, 0.0)));
        return new Example(area, Infrastructure.EMPTY, new Timetable(ZoneId.of("Europe/Berlin"), List.of()))
                .overriddenBy(points.toString(), positions.toString(), sections.toString())
                .withTrains(names.toString(), calls.toString());
    }

    private PaperLine add(String course, String traits) {
        lines++;
        int metres = 0;
        for (String place : course.split(", ", -1)) {
            String[] words = place.split(" ", -1);
            metres = 1000 * Integer.parseInt(words[1]);
            positions.append("\n%d,%s,%d,%d".formatted(lines, words[0], metres, words.length > 2 ? 1 : 2));
            if (points.indexOf("\n" + words[0] + ",") < 0) {
                points.append("\n").append(words[0]).append(",");
                // Without coordinates, an area holds only what lies on the way to a boundary point.
                boundary.add(words[0]);
            }
        }
        sections.append("\n%d,0,%d,%s".formatted(lines, metres, traits));
        return this;
    }
}
