package org.trasse.cli.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.capacity.Occupancy;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.planning.Capacities;
import org.trasse.usecase.planning.PlanningJson;

/** The occupancy of some parts of the railway, and the chain that decides the fullest. */
final class CapacityReport {
    private static final int MOST_SHOWN = 25;

    private CapacityReport() {}

    static Report of(Capacities.Result result) {
        ProfileSet set = result.timetable().set();
        List<Occupancy> parts = result.parts();
        var table =
                new TextTable("lrrrrll").row("Part", "Trains", "Occupied", "Occupancy", "Limit", "", "Critical block");
        parts.stream()
                .limit(MOST_SHOWN)
                .forEach(part -> table.row(
                        part.describe(set),
                        String.valueOf(part.trains()),
                        Report.format("%,d s", part.decisive().occupiedS()),
                        Report.format("%.1f %%", 100 * part.share()),
                        Report.format("%.0f %%", 100 * part.limit()),
                        part.share() > part.limit() ? "over" : "",
                        set.blocks().get(part.criticalBlock()).name()));
        List<String> paragraphs = new ArrayList<>();
        paragraphs.add("Area " + set.area() + ", from "
                + set.clock().text(result.window().fromS()) + " to "
                + set.clock().text(result.window().toS()));
        paragraphs.add(parts.isEmpty() ? "No train runs within the window." : table.toString());
        if (result.wholeArea()) {
            paragraphs.add(Report.format(
                    "%,d of %,d parts are over the limit that UIC leaflet 406 recommends.%s",
                    parts.stream().filter(part -> part.share() > part.limit()).count(),
                    parts.size(),
                    parts.size() > MOST_SHOWN ? " --json and --out give all." : ""));
        } else {
            List<String> points = parts.get(0).points();
            if (points.size() > 2) {
                paragraphs.add("The section runs via "
                        + Report.joined(points.subList(1, points.size() - 1).stream()
                                .map(set::nameOf)
                                .toList()) + ".");
            }
            paragraphs.add(limits(parts));
            paragraphs.add(chain(parts.get(0), set));
        }
        return new Report(String.join("\n\n", paragraphs), PlanningJson.of(result));
    }

    private static String limits(List<Occupancy> parts) {
        return parts.stream()
                .map(part -> Report.format(
                        switch (part.kind()) {
                            case LINE -> "%.0f %% over a day and %.0f %% in the peak for such a line";
                            case THROAT -> "%.0f to %.0f %% for a throat";
                            case TRACKS -> "%.0f to %.0f %% for a station track";
                        },
                        100 * part.limits().lower(),
                        100 * part.limits().upper()))
                .distinct()
                .collect(Collectors.joining(", and ", "UIC leaflet 406 recommends at most ", "."));
    }

    private static String chain(Occupancy part, ProfileSet set) {
        var table = new TextTable("llrl").row("  First", "Second", "Headway", "They touch on");
        part.decisive()
                .chain()
                .forEach(touch -> table.row(
                        "  " + touch.first(),
                        touch.second(),
                        touch.headwayS() + " s",
                        set.blocks().get(touch.block()).name()));
        return "The chain that decides " + part.describe(set) + "\n" + table;
    }
}
