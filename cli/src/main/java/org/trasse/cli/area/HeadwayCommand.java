package org.trasse.cli.area;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.console.TextTable;
import org.trasse.cli.options.StoredAreaOptions;
import org.trasse.model.analysis.Headways;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.area.Areas;
import org.trasse.usecase.history.DifferenceJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code trasse headway}. */
@Command(
        name = "headway",
        header = "Print the minimum headways between the trains on a stretch.",
        description =
                "A headway is the least time from one train leaving or passing FROM to the next doing so, with both at their booked pace. The critical block is the one that sets it.",
        footer = {"%nExample:", "  trasse headway demo Westerau \"Kreuzheim Hbf\""})
public final class HeadwayCommand extends Subcommand {
    @Mixin
    private StoredAreaOptions area;

    @Parameters(index = "1", paramLabel = "FROM", description = "Where the stretch begins: a point's name or code.")
    private String from;

    @Parameters(index = "2", paramLabel = "TO", description = "Where it ends.")
    private String to;

    @Override
    public void run() {
        Areas.HeadwayTable found = new Areas(workspace()).headways(area.ref(), from, to);
        int id = found.profileSetId();
        ProfileSet set = found.set();
        Headways.LineSection section = found.section();
        Headways.Table table = found.table();
        String name = set.nameOf(section.from()) + " to " + set.nameOf(section.to());
        ObjectNode json = Report.object()
                .put("area", set.area())
                .put("profileSet", id)
                .put("from", section.from())
                .put("to", section.to());
        List<Headways.Pattern> patterns =
                table.kinds().stream().map(Headways.Kind::pattern).toList();
        Function<Headways.Pattern, String> label =
                pattern -> (patterns.indexOf(pattern) + 1) + " " + pattern.trainType();
        var kinds = new TextTable("lrlll").row("Type", "Running time", "Lines", "Trains", "Stops");
        ArrayNode kindsJson = json.putArray("kinds");
        for (Headways.Kind kind : table.kinds()) {
            kinds.row(
                    label.apply(kind.pattern()),
                    kind.runningS() + " s",
                    Report.joined(kind.pattern().lines()),
                    Report.firstOf(kind.trains()),
                    stops(set, kind.pattern()));
            Report.putTexts(
                    DifferenceJson.put(kindsJson.addObject(), kind.pattern()).put("runningSeconds", kind.runningS()),
                    "trains",
                    kind.trains());
        }
        var pairs = new TextTable("llrl").row("First", "Second", "Headway", "Critical block");
        ArrayNode pairsJson = json.putArray("headways");
        for (Headways.Headway headway : table.headways()) {
            pairs.row(
                    label.apply(headway.first()),
                    label.apply(headway.second()),
                    headway.seconds() + " s",
                    headway.criticalBlock());
            ObjectNode pair = pairsJson.addObject();
            DifferenceJson.put(pair.putObject("first"), headway.first());
            DifferenceJson.put(pair.putObject("second"), headway.second());
            pair.put("seconds", headway.seconds()).put("criticalBlock", headway.criticalBlock());
        }
        boolean apart = table.headways().size() < patterns.size() * patterns.size();
        show(new Report(
                name + ", profile set " + id + "\n\n" + kinds + "\n\n" + pairs
                        + (apart ? "\n\nThe other pairs share no block." : ""),
                json));
    }

    private static String stops(ProfileSet set, Headways.Pattern pattern) {
        return pattern.stops().isEmpty()
                ? "none"
                : Report.joined(pattern.stops().stream().map(set::nameOf).toList());
    }
}
