package org.trasse.cli.area;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.console.TextTable;
import org.trasse.model.history.DatasetVersion;
import org.trasse.model.history.ProfileSetVersion;
import org.trasse.model.history.PrunedVersions;
import org.trasse.usecase.history.Versions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse versions}. */
@Command(
        name = "versions",
        header = "List, compare and prune the stored versions.",
        description = "Each import and each preprocessing of changed inputs is a version of its own.",
        subcommands = {VersionsCommand.ListAll.class, VersionsCommand.Diff.class, VersionsCommand.Prune.class},
        footer = {"%nExample:", "  trasse versions list"})
public final class VersionsCommand {
    @Command(
            name = "list",
            header = "List the profile sets and the imports.",
            description = "The latest profile set of an area is the one that 'trasse dispatch' takes.",
            footer = {"%nExample:", "  trasse versions list"})
    static final class ListAll extends Subcommand {
        @Override
        public void run() {
            Versions.Listing listing = new Versions(workspace()).list();
            List<ProfileSetVersion> sets = listing.profileSets();
            List<DatasetVersion> datasets = listing.datasets();
            Set<Integer> fromFiles = datasets.stream().map(DatasetVersion::id).collect(Collectors.toSet());
            ObjectNode json = Report.object();
            ArrayNode setsJson = json.putArray("profileSets");
            var setTable = new TextTable("rllrrrrll")
                    .row(
                            "Profile set",
                            "Area",
                            "Last prepared (UTC)",
                            "Trains",
                            "Profiles",
                            "Intervals",
                            "Runs",
                            "Datasets",
                            "");
            for (ProfileSetVersion set : sets) {
                List<Integer> sources =
                        set.datasets().stream().filter(fromFiles::contains).toList();
                setTable.row(
                        String.valueOf(set.id()),
                        set.area(),
                        Report.utc(set.preparedAt()),
                        Report.format("%,d", set.trains()),
                        Report.format("%,d", set.profiles()),
                        Report.format("%,d", set.conflictIntervals()),
                        Report.format("%,d", set.runs()),
                        set.fromProblem() ? "a problem file" : Report.joined(sources),
                        set.current()
                                ? "latest"
                                : set.addsTo() != null
                                        ? "for a situation on " + set.addsTo()
                                        : set.finished() ? "" : "unfinished");
                sources.forEach(setsJson.addObject()
                        .put("profileSet", set.id())
                        .put("area", set.area())
                        .put("preparedAt", set.preparedAt().toString())
                        .put("trains", set.trains())
                        .put("profiles", set.profiles())
                        .put("conflictIntervals", set.conflictIntervals())
                        .put("runs", set.runs())
                        .put("latest", set.current())
                        .put("finished", set.finished())
                        .put("supplements", set.addsTo())
                        .putArray("datasets")::add);
            }
            ArrayNode datasetsJson = json.putArray("datasets");
            var datasetTable = new TextTable("rlll").row("Dataset", "Kind", "Last imported (UTC)", "Files");
            for (DatasetVersion dataset : datasets) {
                datasetTable.row(
                        String.valueOf(dataset.id()),
                        dataset.kind() + (dataset.overrides() == null ? "" : ", overrides " + dataset.overrides()),
                        Report.utc(dataset.importedAt()),
                        Report.firstOf(dataset.files()));
                Report.putTexts(
                        datasetsJson
                                .addObject()
                                .put("dataset", dataset.id())
                                .put("kind", dataset.kind().toString().replace(' ', '-'))
                                .put("importedAt", dataset.importedAt().toString())
                                .put("overrides", dataset.overrides()),
                        "files",
                        dataset.files());
            }
            show(new Report(
                    (sets.isEmpty() ? "No profile set is stored." : setTable) + "\n\n"
                            + (datasets.isEmpty() ? "Nothing is imported." : datasetTable),
                    json));
        }
    }

    @Command(
            name = "diff",
            header = "Show what differs between two profile sets.",
            description =
                    "It compares sources, parameters, trains, running times between stops, and headways between neighbouring stations.",
            footer = {"%nExample:", "  trasse versions diff 1 2"})
    static final class Diff extends Subcommand {
        @Parameters(index = "0", paramLabel = "BEFORE", description = "The number of a profile set.")
        private int before;

        @Parameters(index = "1", paramLabel = "AFTER", description = "The number of another.")
        private int after;

        @Override
        public void run() {
            show(DiffReport.of(new Versions(workspace()).compare(before, after)));
        }
    }

    @Command(
            name = "prune",
            header = "Remove the versions that no run uses.",
            description =
                    "The latest profile set of each area stays, as do the latest network and timetable, all rolling stock, and whatever a running command works with.",
            footer = {"%nExample:", "  trasse versions prune --dry-run"})
    static final class Prune extends Subcommand {
        @Option(names = "--dry-run", description = "Only say what would be removed.")
        private boolean dryRun;

        @Override
        public void run() {
            PrunedVersions pruned = new Versions(workspace()).prune(dryRun);
            ObjectNode json = Report.object().put("dryRun", dryRun);
            List<String> lines = new ArrayList<>();
            BiConsumer<String, List<Integer>> tell = (what, ids) -> lines.add((dryRun ? "Would remove " : "Removed ")
                    + (ids.isEmpty()
                            ? "no " + what
                            : what
                                    + (ids.size() > 1 ? "s " : " ")
                                    + Report.joined(ids.stream().sorted().toList()))
                    + ".");
            tell.accept("profile set", pruned.profileSets());
            tell.accept("dataset", pruned.datasets());
            pruned.profileSets().stream().sorted().forEach(json.putArray("profileSets")::add);
            pruned.datasets().stream().sorted().forEach(json.putArray("datasets")::add);
            ArrayNode kept = json.putArray("kept");
            pruned.kept().forEach((id, why) -> {
                lines.add("Profile set " + id + " has no run but stays, because " + why + ".");
                kept.addObject().put("profileSet", id).put("reason", why);
            });
            show(new Report(String.join("\n", lines), json));
        }
    }
}
