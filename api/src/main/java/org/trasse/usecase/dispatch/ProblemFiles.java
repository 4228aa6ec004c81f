package org.trasse.usecase.dispatch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.ProblemFile;
import org.trasse.model.OutputFile;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.Optimizer;
import org.trasse.usecase.Feedback;

/** Solves problem files and verifies their plans. Neither needs a database. */
public final class ProblemFiles {
    /** What a plan costs, which counts only if it breaks no rule, and the rules that it breaks. */
    public record Verdict(long cost, List<String> violations) {}

    private ProblemFiles() {}

    /** Finds a plan and checks it. It is written to {@code out}, unless that is null. */
    public static Solution solve(Path problemFile, @Nullable Path out, Settings settings, Feedback feedback) {
        var optimizer = new Optimizer(settings);
        Optional<OutputFile> planFile = Optional.ofNullable(out).map(OutputFile::new);
        planFile.ifPresent(file -> file.requireOtherThan(problemFile));
        ProblemFile source = ProblemFile.read(problemFile);
        Problem problem = source.problem();
        feedback.onInterrupt(optimizer::stop);
        Solution solution = optimizer.solve(problem, ConflictTable.derivedFrom(problem), feedback::improved);
        String plan = source.plan(solution);
        planFile.ifPresent(file -> file.write(plan));
        return solution;
    }

    public static Verdict verify(Path problemFile, Path planFile) {
        ProblemFile.Verdict verdict = ProblemFile.read(problemFile).verify(planFile);
        return new Verdict(verdict.cost(), verdict.violations());
    }
}
