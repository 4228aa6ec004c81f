package org.trasse.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.model.OutputFile;
import org.trasse.importer.ProblemFile;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Solution;
import org.trasse.workflow.RunJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse solve}. */
@Command(
        name = "solve",
        header = "Optimize a problem file or DISPLIB instance, without a database.",
        description = "docs/files.md and docs/displib.md describe the formats.",
        footer = {"%nExample:", "  trasse solve problem.json.gz --out plan.json"})
final class SolveCommand extends Subcommand {
    @Parameters(paramLabel = "PROBLEM", description = "A trasse-problem/1 or DISPLIB file, plain or gzipped.")
    private Path problemFile;

    @Option(
            names = "--out",
            order = 1,
            paramLabel = "PLAN",
            description = "Where to write the plan; for DISPLIB, the solution.")
    private @Nullable Path out;

    @Mixin
    private OptimizerOptions optimizer;

    @Override
    public void run() {
        var search = new Search(context(), optimizer.settings());
        Optional<OutputFile> planFile = Optional.ofNullable(out).map(OutputFile::new);
        planFile.ifPresent(file -> file.requireOtherThan(problemFile));
        ProblemFile source = ProblemFile.read(problemFile);
        Problem problem = source.problem();
        Solution solution = search.interruptible().solve(problem, ConflictTable.derivedFrom(problem), search);
        String plan = source.plan(solution);
        planFile.ifPresent(file -> file.write(plan));
        show(new Report(
                "Cost for " + problem.trains().size() + " trains\n" + SolutionReport.text(solution, ""),
                RunJson.put(Report.object(), solution)));
    }
}
