package org.trasse.cli.dispatch;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.console.TextTable;
import org.trasse.cli.options.StoredAreaOptions;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.run.RunInput;
import org.trasse.usecase.dispatch.Conflict;
import org.trasse.usecase.dispatch.Dispatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse conflicts}. */
@Command(
        name = "conflicts",
        header = "List what would clash if nobody acted.",
        description =
                "Every train keeps its reference path, as late as it is. Nothing is optimized, and no run is stored.",
        footer = {"%nExample:", "  trasse conflicts demo --seed 1"})
public final class ConflictsCommand extends Subcommand {
    @Mixin
    private StoredAreaOptions area;

    @Mixin
    private ScenarioOptions scenario;

    @Override
    public void run() {
        Dispatch.Conflicts found = new Dispatch(workspace()).conflicts(scenario.request(area.ref(), false));
        RunInput input = found.input();
        List<Conflict> conflicts = found.conflicts();
        Optional<AreaClock> clock = input.railway().map(each -> each.set().clock());
        ObjectNode json = Report.object().put("trains", input.trainNumbers().size());
        ArrayNode list = json.putArray("conflicts");
        var table = new TextTable("lrl").row("Time", "Overlap", "");
        for (Conflict conflict : conflicts) {

            String time = clock.map(each -> each.time(conflict.fromS())).orElse(conflict.fromS() + " s");
            table.row(time, conflict.overlapS() + " s", conflict.text());
            ArrayNode blocks = list.addObject()
                    .put("time", clock.map(each -> each.text(conflict.fromS())).orElse(null))
                    .put("kind", conflict.kind())
                    .put("first", conflict.first())
                    .put("second", conflict.second())
                    .put("overlap", conflict.overlapS())
                    .put("text", conflict.text())
                    .putArray("blocks");
            conflict.blocks().forEach(block -> blocks.add(block.name()));
        }
        String count = conflicts.size() == 1 ? "1 conflict" : conflicts.size() + " conflicts";
        String text = conflicts.isEmpty() ? "No conflict" : table + "\n\n" + count;
        show(text + " among " + input.trainNumbers().size() + " trains if nobody acts.", json);
    }
}
