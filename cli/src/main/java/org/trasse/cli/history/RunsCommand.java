package org.trasse.cli.history;

import static org.trasse.cli.options.OptionCheck.require;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.console.TextTable;
import org.trasse.cli.dispatch.RunReport;
import org.trasse.model.InputException;
import org.trasse.model.history.RunSelection;
import org.trasse.model.history.RunSummary;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.history.Runs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse runs}. */
@Command(
        name = "runs",
        header = "List, show and prune the stored runs.",
        description = "docs/sql.md has the views that say more of them.",
        subcommands = {RunsCommand.ListLatest.class, RunsCommand.Show.class, RunsCommand.Prune.class},
        footer = {"%nExample:", "  trasse runs list"})
public final class RunsCommand {
    @Command(
            name = "list",
            header = "List the latest runs.",
            description = "The latest comes first.",
            footer = {"%nExample:", "  trasse runs list --area demo"})
    static final class ListLatest extends Subcommand {
        @Option(names = "--area", paramLabel = "AREA", description = "Only those of this area.")
        private @Nullable String area;

        @Option(names = "--all", description = "Also the cycles of replays and the runs of studies.")
        private boolean all;

        @Option(names = "--limit", paramLabel = "N", description = "At most so many (default: 20).")
        private int limit = 20;

        @Override
        public void run() {
            require(limit >= 1, "--limit", limit, "at least 1");
            ObjectNode json = Report.object();
            ArrayNode list = json.putArray("runs");
            var table = new TextTable("rllllrrrrrr")
                    .row(
                            "Run",
                            "Stored (UTC)",
                            "Area",
                            "Kind",
                            "Method",
                            "Trains",
                            "Seed",
                            "FCFS",
                            "Cost",
                            "Bound",
                            "Seconds");
            for (RunSummary run : new Runs(workspace()).list(area, all, limit)) {
                table.row(
                        String.valueOf(run.id()),
                        Report.utc(run.storedAt()),
                        run.area(),
                        run.origin(),
                        run.method(),
                        String.valueOf(run.trains()),
                        Objects.toString(run.seed(), ""),
                        run.fcfsCost() == null ? "" : Report.format("%,d", run.fcfsCost()),
                        Report.format("%,d", run.cost()),
                        Report.format("%,d", run.lowerBound()),
                        Report.format("%.2f", run.seconds()));
                list.add(RunJson.of(run));
            }
            show(list.isEmpty() ? "No such run is stored." : table.toString(), json);
        }
    }

    @Command(
            name = "show",
            header = "Print a stored run.",
            description = "It is printed as 'trasse dispatch' printed it, with its sheet if it has one.",
            footer = {"%nExample:", "  trasse runs show 1"})
    static final class Show extends Subcommand {
        @Parameters(paramLabel = "RUN", description = "The number of a stored run.")
        private int run;

        @Option(
                names = "--measures",
                description = "List all orders with their reasons, and what every train does otherwise than booked.")
        private boolean measures;

        @Override
        public void run() {
            show(RunReport.of(new Runs(workspace()).load(run), measures));
        }
    }

    @Command(
            name = "prune",
            header = "Remove old runs.",
            description =
                    "A run goes if it meets every condition given. 'trasse versions prune' then removes the profiles that only they used.",
            footer = {"%nExample:", "  trasse runs prune --before 2026-01-01 --dry-run"})
    static final class Prune extends Subcommand {
        @Option(
                names = "--before",
                paramLabel = "DATE",
                description = "Those stored before this day began in UTC, such as 2026-01-01.")
        private @Nullable String before;

        @Option(names = "--keep", paramLabel = "N", description = "All but the latest N.")
        private @Nullable Integer keep;

        @Option(names = "--area", paramLabel = "AREA", description = "Only those of this area.")
        private @Nullable String area;

        @Option(names = "--studies", description = "The runs of studies too, which a resumed study then runs again.")
        private boolean studies;

        @Option(names = "--dry-run", description = "Only say what would be removed.")
        private boolean dryRun;

        @Override
        public void run() {
            if (before == null && keep == null) {
                throw new InputException("Say which runs are old, with --before DATE or --keep N.");
            }
            int kept = Objects.requireNonNullElse(keep, 0);
            require(kept >= 0, "--keep", kept, "at least 0");
            Instant day = before == null ? null : day(before);
            List<Integer> ids = new Runs(workspace()).prune(new RunSelection(area, day, kept, studies), dryRun);
            ObjectNode json = Report.object().put("dryRun", dryRun);
            ids.forEach(json.putArray("runs")::add);
            String removed = switch (ids.size()) {
                case 0 -> "no run.";
                case 1 -> "run " + ids.get(0) + ".";
                default -> Report.format("%,d runs, from %d to %d.", ids.size(), ids.get(0), ids.get(ids.size() - 1));
            };
            show((dryRun ? "Would remove " : "Removed ") + removed, json);
        }

        private static Instant day(String text) {
            try {
                return LocalDate.parse(text.strip())
                        .atStartOfDay(ZoneOffset.UTC)
                        .toInstant();
            } catch (DateTimeParseException e) {
                throw new InputException("--before is '" + text + "'. Write a date such as 2026-01-01.", e);
            }
        }
    }
}
