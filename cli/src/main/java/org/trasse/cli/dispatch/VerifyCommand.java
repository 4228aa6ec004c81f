package org.trasse.cli.dispatch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.model.InputException;
import org.trasse.usecase.dispatch.ProblemFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code trasse verify}. */
@Command(
        name = "verify",
        header = "Check a plan against its problem, without a database.",
        description =
                "It takes Trasse's formats and DISPLIB's. A plan that breaks a rule, or states a wrong cost, ends with code 2.",
        footer = {"%nExample:", "  trasse verify problem.json.gz plan.json"})
public final class VerifyCommand extends Subcommand {
    private static final int MOST_SHOWN = 20;

    @Parameters(
            index = "0",
            paramLabel = "PROBLEM",
            description = "A trasse-problem/1 or DISPLIB file, plain or gzipped.")
    private Path problem;

    @Parameters(index = "1", paramLabel = "SOLUTION", description = "A plan for it, in the matching format.")
    private Path solution;

    @Override
    public void run() {
        ProblemFiles.Verdict verdict = ProblemFiles.verify(problem, solution);
        List<String> violations = verdict.violations();
        ObjectNode json = Report.object()
                .put("valid", violations.isEmpty())
                .put("cost", violations.isEmpty() ? Long.valueOf(verdict.cost()) : null);
        Report.putTexts(json, "violations", violations);
        if (violations.isEmpty() || wantsJson()) {
            show("The plan is valid, and costs " + verdict.cost() + ".", json);
        }
        if (!violations.isEmpty()) {
            throw new InputException(solution + " is not valid:\n  "
                    + violations.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n  "))
                    + (violations.size() > MOST_SHOWN ? "\n  ... and more; --json lists all." : ""));
        }
    }
}
