package org.trasse.importer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.problem.DisplibFiles;
import org.trasse.importer.internal.problem.PlanFileReader;
import org.trasse.importer.internal.problem.ProblemReader;
import org.trasse.importer.internal.problem.ProblemWriter;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.displib.Displib;
import org.trasse.model.displib.DisplibLegs;
import org.trasse.model.displib.EventChecker;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Solution;

/** A problem in Trasse's format or in DISPLIB's, as docs/files.md describes them. Its plans have the same format. */
public final class ProblemFile {
    private final Problem problem;
    private final @Nullable Source displib;
    private String credit = "";

    private record Source(Displib displib, String text) {}

    /** What a plan costs, if it breaks no rule, and the rules that it breaks. */
    public record Verdict(long cost, List<String> violations) {}

    private ProblemFile(Problem problem, @Nullable Source displib) {
        this.problem = problem;
        this.displib = displib;
    }

    public static ProblemFile read(Path path) {
        SourceFile file = SourceFile.read(path);
        Value root = Value.ofJson(file);
        if (!DisplibFiles.recognises(root)) {
            return of(ProblemReader.read(root));
        }
        Displib displib = DisplibFiles.problem(root);
        return new ProblemFile(DisplibLegs.of(displib), new Source(displib, file.text()));
    }

    public static ProblemFile of(Problem problem) {
        return new ProblemFile(problem, null);
    }

    /** A stored problem, with the text that it was made from if that is a DISPLIB instance. */
    public static ProblemFile of(Problem problem, Optional<String> displibText) {
        return new ProblemFile(
                problem,
                displibText
                        .map(text -> new Source(
                                DisplibFiles.problem(Value.ofJson(SourceFile.ofText("the stored instance", text))),
                                text))
                        .orElse(null));
    }

    /** The same problem, whose files carry a notice unless that is empty. */
    public ProblemFile crediting(String notice) {
        var credited = new ProblemFile(problem, displib);
        credited.credit = notice;
        return credited;
    }

    public Problem problem() {
        return problem;
    }

    public Optional<String> displibText() {
        return Optional.ofNullable(displib).map(Source::text);
    }

    public String text() {
        return displibText().orElseGet(() -> credited(ProblemWriter.problem(problem)));
    }

    /** The text of a plan file. The plan is checked first, and for DISPLIB under its own rules too. */
    public String plan(Solution solution) {
        if (displib == null) {
            return credited(ProblemWriter.plan(problem, solution));
        }
        Plan plan = PlanChecker.checked(problem, solution.plan());
        List<Displib.Event> events = DisplibLegs.events(displib.displib(), problem, plan);
        List<String> violations =
                check(displib.displib(), events, OptionalLong.of(plan.cost())).violations();
        if (!violations.isEmpty()) {
            throw new IllegalStateException("DISPLIB's rules refused a plan: " + violations.get(0));
        }
        return DisplibFiles.solution(events, plan.cost()) + "\n";
    }

    /** Checks a plan file that anyone may have made. */
    public Verdict verify(Path planFile) {
        Value root = Value.ofJson(SourceFile.read(planFile));
        if (displib != null) {
            Value stated = root.get("objective_value");
            return check(
                    displib.displib(),
                    DisplibFiles.events(root),
                    stated.isPresent() ? OptionalLong.of(stated.wholeNumber()) : OptionalLong.empty());
        }
        Plan plan = PlanFileReader.read(root, problem);
        List<String> violations = new ArrayList<>(PlanChecker.violations(problem, plan));
        long bound = root.get("lowerBound").isPresent() ? root.get("lowerBound").wholeNumber() : 0;
        if (bound > plan.cost()
                || (bound < plan.cost()
                        && root.get("status")
                                .oneOf("feasible", new String[] {"optimal", "feasible"})
                                .equals("optimal"))) {
            violations.add("its status and its lower bound " + bound + " do not fit its cost " + plan.cost());
        }
        return new Verdict(plan.cost(), violations);
    }

    private String credited(ObjectNode file) {
        return (credit.isEmpty() ? file : file.put("credit", credit)) + "\n";
    }

    private static Verdict check(Displib displib, List<Displib.Event> events, OptionalLong stated) {
        EventChecker.Verdict verdict = EventChecker.check(displib, events);
        return new Verdict(
                verdict.cost(),
                verdict
                        .violation()
                        .or(() -> Optional.of("it states the value " + stated.orElse(0) + ", not " + verdict.cost())
                                .filter(wrong -> stated.orElse(verdict.cost()) != verdict.cost()))
                        .stream()
                        .toList());
    }
}
