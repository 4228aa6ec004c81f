package org.trasse.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.trasse.dispatch.conflicts.ConflictDetection;
import org.trasse.dispatch.formulation.Forecast;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.model.problem.Problem;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse conflicts}. */
@Command(
        name = "conflicts",
        header = "List what would clash if nobody acted.",
        description =
                "Every train keeps its reference path, as late as it is. Nothing is optimized, and no run is stored.",
        footer = {"%nExample:", "  trasse conflicts demo --seed 1"})
final class ConflictsCommand extends Subcommand {
    @Mixin
    private StoredAreaOptions area;

    @Mixin
    private ScenarioOptions scenario;

    @Override
    public void run() {
        RunInput input = scenario.load(context(), false, () -> area.profileSet(context()))
                .input();
        Problem problem = Formulation.of(input).problem();
        List<ConflictDetection.Incident> incidents = ConflictDetection.of(input, problem, Forecast.paths(problem));
        Optional<ProfileSet> set = input.railway().map(Scenario::set);
        ObjectNode json = Report.object().put("trains", input.trainNumbers().size());
        ArrayNode list = json.putArray("conflicts");
        var table = new TextTable("lrl").row("Time", "Overlap", "");
        for (ConflictDetection.Incident incident : incidents) {
            String text = incident.describe(set.orElse(null));
            table.row(
                    set.map(each -> each.clock().time(incident.fromS())).orElse(incident.fromS() + " s"),
                    incident.overlapS() + " s",
                    text);
            Report.putTexts(
                    list.addObject()
                            .put(
                                    "time",
                                    set.map(each -> each.clock().text(incident.fromS()))
                                            .orElse(null))
                            .put("kind", incident.kind().name().toLowerCase(Locale.ROOT))
                            .put("first", incident.first())
                            .put("second", incident.second())
                            .put("overlap", incident.overlapS())
                            .put("text", text),
                    "blocks",
                    incident.blocks().stream().map(Block::name).toList());
        }
        show(new Report(
                Report.format(
                        "%s%s among %d trains if nobody acts.",
                        incidents.isEmpty() ? "" : table + "\n\n",
                        incidents.isEmpty()
                                ? "No conflict"
                                : incidents.size() == 1 ? "1 conflict" : incidents.size() + " conflicts",
                        input.trainNumbers().size()),
                json));
    }
}
