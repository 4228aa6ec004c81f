package org.trasse.importer;

import java.nio.file.Path;
import org.trasse.importer.internal.SourceFile;
import org.trasse.importer.internal.problem.ProblemReader;
import org.trasse.importer.internal.problem.ProblemWriter;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.Solution;

/** Problem and plan files, as docs/files.md describes them. */
public final class ProblemFiles {
    private ProblemFiles() {}

    public static Problem readProblem(Path path) {
        return ProblemReader.read(SourceFile.read(path));
    }

    public static void writeProblem(Problem problem, OutputFile file) {
        file.write(ProblemWriter.problem(problem) + "\n");
    }

    /** The text of a plan file. The plan is checked first. */
    public static String plan(Problem problem, Solution solution) {
        return ProblemWriter.plan(problem, solution) + "\n";
    }

    /** Has the plan checked before it is written. */
    public static void writePlan(Problem problem, Solution solution, OutputFile file) {
        file.write(plan(problem, solution));
    }
}
