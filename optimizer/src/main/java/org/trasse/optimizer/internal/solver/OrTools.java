package org.trasse.optimizer.internal.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.trasse.model.InputException;
import org.trasse.optimizer.internal.Workers;

/** Google OR-Tools: GLOP for linear programs and SCIP for integer ones. HiGHS is avoided, since its duals are wrong. */
public final class OrTools implements Backend {
    /** Loading the native libraries takes most of a second, so it starts as soon as anyone asks for the back end. */
    private static final CompletableFuture<Boolean> LOADED = Workers.inBackground("trasse-load-solver", Natives::load);

    @Override
    public Program linearProgram() {
        return new OrToolsProgram(System.getProperty("lp", "GLOP"), false);
    }

    @Override
    public Program integerProgram() {
        return new OrToolsProgram(System.getProperty("mip", "SCIP"), true);
    }

    @Override
    public void awaitReady() {
        try {
            LOADED.join();
        } catch (CompletionException e) {
            throw new InputException(
                    "The OR-Tools solver cannot be loaded on this system: " + e.getCause()
                            + "\nIt unpacks native libraries into " + System.getProperty("java.io.tmpdir")
                            + ", which must be writable and allow programs. --method fcfs needs no solver.",
                    e);
        }
    }

    private final class OrToolsProgram implements Program {
        private final MPSolver solver;
        private final MPObjective objective;
        private final MPSolverParameters parameters;
        private final boolean integer;
        private final List<MPVariable> variables = new ArrayList<>();
        private final List<MPConstraint> rows = new ArrayList<>();

        OrToolsProgram(String name, boolean integer) {
            awaitReady();
            this.integer = integer;
            solver = MPSolver.createSolver(name);
            objective = solver.objective();
            objective.setMinimization();
            parameters = new MPSolverParameters();
            if (integer) {
                parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            } else {
                // Presolve would throw away the basis, from which each solve after the first is quick.
                parameters.setIntegerParam(
                        MPSolverParameters.IntegerParam.PRESOLVE,
                        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
                if (System.getProperty("glop") != null) {
                    solver.setSolverSpecificParametersAsString(System.getProperty("glop"));
                }
            }
        }

        @Override
        public int addVariable(double lower, double upper, double cost) {
            MPVariable variable = solver.makeVar(lower, upper, integer, "");
            if (cost != 0) {
                objective.setCoefficient(variable, cost);
            }
            variables.add(variable);
            return variables.size() - 1;
        }

        @Override
        public int addRow(double lower, double upper) {
            rows.add(solver.makeConstraint(lower, upper));
            return rows.size() - 1;
        }

        @Override
        public void setCoefficient(int row, int variable, double coefficient) {
            rows.get(row).setCoefficient(variables.get(variable), coefficient);
        }

        @Override
        public void setUpperBound(int variable, double upper) {
            variables.get(variable).setUb(upper);
        }

        @Override
        public void suggest(double[] values) {
            solver.setHint(variables.toArray(MPVariable[]::new), values);
        }

        @Override
        public void limitNodes(long nodes) {
            solver.setSolverSpecificParametersAsString("limits/totalnodes = " + nodes);
        }

        @Override
        public Result solve(double timeLimitS) {
            solver.setTimeLimit((long) Math.max(1, 1000 * timeLimitS));
            long t0 = System.nanoTime();
Status status = switch (solver.solve(parameters)) {
                case OPTIMAL -> Status.OPTIMAL;
                case FEASIBLE -> integer ? Status.FEASIBLE : Status.UNKNOWN;
                case INFEASIBLE -> Status.INFEASIBLE;
                default -> Status.UNKNOWN;
            };
            if (status != Status.OPTIMAL && status != Status.FEASIBLE) {
                return Result.without(status);
            }
            if (Boolean.getBoolean("its")) { System.out.print(solver.iterations() + "/" + rows.size() + "x" + variables.size() + "/" + (System.nanoTime() - t0) / 100000 + " "); }
// The solver forgets its duals as soon as the program changes.
            double[] values = new double[variables.size()];
            double[] duals = new double[integer ? 0 : rows.size()];
            Arrays.setAll(values, variable -> variables.get(variable).solutionValue());
            Arrays.setAll(duals, row -> rows.get(row).dualValue());
            return new Result(status, objective.value(), values, duals);
        }

        @Override
        public void close() {
            parameters.delete();
            solver.delete();
        }
    }

    /** A class of its own, so that the loading thread need not wait for this one to be initialised. */
    private static final class Natives {
        static boolean load() {
            Loader.loadNativeLibraries();
            return true;
        }
    }
}
