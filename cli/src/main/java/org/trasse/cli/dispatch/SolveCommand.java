package org.trasse.cli.dispatch;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.OptimizerOptions;
import org.trasse.model.search.Solution;
import org.trasse.usecase.dispatch.ProblemFiles;
import org.trasse.usecase.history.RunJson;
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
public final class SolveCommand extends Subcommand {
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
        Solution solution = ProblemFiles.solve(problemFile, out, optimizer.settings(), console());
        show(
                "Cost for " + solution.plan().paths().size() + " trains\n" + SolutionReport.text(solution, ""),
                RunJson.put(Report.object(), solution));
    }
}
