package org.trasse.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.sheet.Contingency;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.study.Contingencies;

/** The sections of a contingency study, the most harmful first. */
final class ContingencyReport {
    private final Contingencies.Ranking ranking;
    private final ProfileSet set;
    private final TextTable table = new TextTable("rlrrrrrrl")
            .row("Rank", "Section", "Run", "Cost", "Gap", "Lost calls", "Delay", "Greatest", "Sheet");
    private final List<String> notes = new ArrayList<>();

    private ContingencyReport(Contingencies.Ranking ranking) {
        this.ranking = ranking;
        set = ranking.set();
    }

    static Report of(Contingencies.Ranking ranking) {
        return new ContingencyReport(ranking).report();
    }

    private Report report() {
        Contingency study = ranking.study();
        List<String> allowed =
                study.allowed().stream().sorted().map(ServiceMeasure::toString).toList();
        ObjectNode json = Report.object()
                .put("contingency", ranking.id())
                .put("area", set.area())
                .put("from", set.clock().text(study.fromS()))
                .put("to", set.clock().text(study.toS()));
        Report.putTexts(json, "allow", allowed);
        json.putArray("sections")
                .addAll(ranking.sections().stream().map(this::add).toList());

        long done = harms().count();
        long open = ranking.sections().stream()
                .filter(each -> each.harm() == null && each.failure() == null)
                .count();
        List<String> parts = new ArrayList<>(List.of(Report.format(
                "Contingency study %d, area %s: each section closed from %s to %s, with %s allowed.",
                ranking.id(),
                set.area(),
                set.clock().time(study.fromS()),
                set.clock().time(study.toS()),
                allowed.isEmpty() ? "only diversions" : Report.joined(allowed))));
        if (done > 0) {
            parts.add(table.toString());
            parts.add(
                    "The cost is the delay and the price of the service that is lost, in seconds. 'trasse runs show RUN' prints a whole sheet.");
        }
        if (open > 0) {
            notes.add(Report.format(
                    "Not run yet: %,d of %,d sections.",
                    open, ranking.sections().size()));
        }
        if (!notes.isEmpty()) {
            parts.add(String.join("\n", notes));
        }
        if (!ranking.credit().isEmpty()) {
            json.put("credit", ranking.credit());
            parts.add(ranking.credit());
        }
        return new Report(String.join("\n\n", parts), json);
    }

    /** Gives a section its row or its note, and returns its JSON. Sections of equal cost share a rank. */
    private ObjectNode add(Contingency.Result result) {
        Contingency.Section section = result.section();
        String name = section.name(set);
        ObjectNode json =
                Report.object().put("section", name).put("from", section.from()).put("to", section.to());
        section.lines().forEach(json.putArray("lines")::add);
        json.put("failure", result.failure());
        Contingency.Harm harm = result.harm();
        if (harm == null) {
            Optional.ofNullable(result.failure()).ifPresent(why -> notes.add("No plan for " + why));
            return json.putNull("run");
        }
        long rank = 1 + harms().filter(other -> other.cost() > harm.cost()).count();
        table.row(
                String.valueOf(rank),
                name,
                String.valueOf(harm.run()),
                Report.format("%,d", harm.cost()),
                Report.format("%.1f %%", Math.ceil(1000 * harm.gap()) / 10),
                String.valueOf(harm.lostCalls()),
                minutes(harm.delayS()),
                minutes(harm.greatestDelayS()),
                harm.summary());
        harm.warnings().forEach(warning -> notes.add("Warning for " + name + ": " + warning + "."));
        json.put("run", harm.run())
                .put("rank", rank)
                .put("cost", harm.cost())
                .put("lowerBound", harm.lowerBound())
                .put("gap", RunJson.rounded(harm.gap(), 6))
                .put("lostCalls", harm.lostCalls())
                .put("delay", harm.delayS())
                .put("greatestDelay", harm.greatestDelayS())
                .put("summary", harm.summary());
        Report.putTexts(json, "warnings", harm.warnings());
        return json;
    }

    private Stream<Contingency.Harm> harms() {
        return ranking.sections().stream().flatMap(result -> Stream.ofNullable(result.harm()));
    }

    private static String minutes(long seconds) {
        return Report.format("%,d min", (seconds + 59) / 60);
    }
}
