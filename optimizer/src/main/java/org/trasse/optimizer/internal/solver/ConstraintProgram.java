package org.trasse.optimizer.internal.solver;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearConstraintProto;
import java.util.Arrays;
import java.util.List;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * Integer variables, clauses, and linear constraints that hold only under conditions, solved by CP-SAT on one thread.
 * A <em>literal</em> is the number of a Boolean variable, or its {@link #not negation}.
 */
public final class ConstraintProgram {
    /** The literal that always holds. */
    public static final int TRUE = 0;

    /** CP-SAT refuses sums that could overflow, so this stands for no limit. */
    private static final long UNLIMITED = Long.MAX_VALUE;

    private final CpModel model = new CpModel();
    private final CpModelProto.Builder proto = model.getBuilder();

    /**
     * How a solve ended.
     *
     * @param bound no solution has a lower objective
     * @param values of all variables, if there is a solution
     */
    public record Result(Program.Status status, long bound, List<Long> values) {
        public boolean holds(int literal) {
            return literal >= 0 ? values.get(literal) == 1 : values.get(not(literal)) == 0;
        }
    }

    public ConstraintProgram() {
        new OrTools().awaitReady();
        newInteger(1, 1);
    }

    public static int not(int literal) {
        return -literal - 1;
    }

    public int newBoolean() {
        return newInteger(0, 1);
    }

    public int newInteger(long least, long greatest) {
        proto.addVariablesBuilder().addDomain(least).addDomain(greatest);
        return proto.getVariablesCount() - 1;
    }

    public void requireAny(List<Integer> literals) {
        if (!literals.contains(TRUE)) {
            proto.addConstraintsBuilder().getBoolOrBuilder().addAllLiterals(literals);
        }
    }

    public void requireAtMostOne(List<Integer> literals) {
        proto.addConstraintsBuilder().getAtMostOneBuilder().addAllLiterals(literals);
    }

    /** Requires {@code variable >= factor * other + constant} if all the conditions hold. */
    public void requireAtLeast(int variable, long factor, int other, long constant, int... conditions) {
        linear(conditions)
                .addVars(variable)
                .addCoeffs(1)
                .addVars(other)
                .addCoeffs(-factor)
                .addDomain(constant)
                .addDomain(UNLIMITED);
    }

    /** Requires that a variable lies in one of some ranges, given as rising pairs of their ends, if all the conditions hold. */
    public void requireWithin(int variable, List<Long> ranges, int... conditions) {
        linear(conditions).addVars(variable).addCoeffs(1).addAllDomain(ranges);
    }

    /** A variable that equals the sum of others. */
    public int newSum(List<Integer> terms, long least, long greatest) {
        int sum = newInteger(least, greatest);
        LinearConstraintProto.Builder row = linear().addVars(sum).addCoeffs(-1);
        terms.forEach(term -> row.addVars(term).addCoeffs(1));
        row.addDomain(0).addDomain(0);
        return sum;
    }

    /** Makes the search try this value first. */
    public void suggest(int variable, long value) {
        proto.getSolutionHintBuilder().addVars(variable).addValues(value);
    }

    /**
     * A linear relaxation, presolve, probing and symmetry detection all cost more than they gain on precedences. A model that
     * the solver refuses, as it does where a sum could overflow, proves nothing.
     */
    public Result minimise(int variable, double timeLimitS) {
        proto.getObjectiveBuilder().clear().addVars(variable).addCoeffs(1);
        var solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(1)
                .setCatchSigintSignal(false)
                .setMaxTimeInSeconds(timeLimitS)
                .setLinearizationLevel(0)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setCpModelPresolve(false)
                .setUseSatInprocessing(false)
                .setNewLinearPropagation(false)
                .setTransitivePrecedencesWorkLimit(0);
        CpSolverStatus ended = Workers.interruptibly(() -> solver.solve(model), solver::stopSearch);
        Program.Status status = switch (ended) {
            case OPTIMAL -> Program.Status.OPTIMAL;
            case FEASIBLE -> Program.Status.FEASIBLE;
            case INFEASIBLE -> Program.Status.INFEASIBLE;
            default -> Program.Status.UNKNOWN;
        };
        return new Result(
                status,
                ended == CpSolverStatus.MODEL_INVALID ? 0 : solver.response().getInnerObjectiveLowerBound(),
                solver.response().getSolutionList());
    }

    private LinearConstraintProto.Builder linear(int... conditions) {
        ConstraintProto.Builder constraint = proto.addConstraintsBuilder();
        Arrays.stream(conditions)
                .filter(literal -> literal != TRUE)
                .distinct()
                .forEach(constraint::addEnforcementLiteral);
        return constraint.getLinearBuilder();
    }
}
