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
import java.util.concurrent.locks.LockSupport;
import org.trasse.model.InputException;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * Google OR-Tools: GLOP for linear programs, and CP-SAT, whose arithmetic is exact, for integer ones. HiGHS is avoided
 * because the duals it returns here are wrong, and CBC because it overruns its time limit.
 */
public final class OrTools implements Backend {
    /** Loading the native libraries starts as soon as anyone asks for the back end. */
    private static final CompletableFuture<Boolean> LOADED =
            CompletableFuture.supplyAsync(Natives::load, Natives::inBackground);

    /**
     * Left to itself, CP-SAT would take all cores and the handling of Ctrl-C, cut variables off at ten million, and
     * presolve in floating point, which takes a row that is violated by one in ninety million as kept.
     */
    private static final String CP_SAT =
            "num_workers:1 catch_sigint_signal:false mip_max_bound:1e10 mip_presolve_level:0"
                    + " cp_model_probing_level:0 max_presolve_iterations:1 symmetry_level:0";

    /** All coefficients are 1, so scaling gains nothing, and a solve has too few pivots for edge norms to pay. */
    private static final String GLOP = "use_scaling:false optimization_rule:DANTZIG feasibility_rule:DANTZIG";

    @Override
    public void awaitReady() {
        while (!LOADED.isDone()) {
            Workers.checkStopped();
            LockSupport.parkNanos(500_000);
        }
        try {
            LOADED.join();
        } catch (CompletionException e) {
            throw new InputException(
                    "The OR-Tools solver cannot be loaded on this system: " + e.getCause()
                            + "\nBuild Trasse on this machine, so that it gets the right native libraries. --method fcfs needs no solver.",
                    e);
        }
    }

    @Override
    public Program linearProgram() {
        awaitReady();
        return new OrToolsProgram(false, "");
    }

    @Override
    public Program integerProgram(Structure structure) {
        awaitReady();
        return new OrToolsProgram(true, CP_SAT + " linearization_level:" + (structure == Structure.PACKING ? 2 : 0));
    }

    /** A class of its own, so that the loading thread need not wait for the outer one to be initialised. */
    private static final class Natives {
        static void inBackground(Runnable task) {
            var thread = new Thread(task, "trasse-load-solver");
            thread.setDaemon(true);
            thread.start();
        }

        static boolean load() {
            Loader.loadNativeLibraries();
            return true;
        }
    }

    private static final class OrToolsProgram implements Program {
        private final MPSolver solver;
        private final MPObjective objective;
        private final MPSolverParameters parameters = new MPSolverParameters();
        private final boolean integer;
        private final String options;
        private final List<MPVariable> variables = new ArrayList<>();
        private final List<MPConstraint> rows = new ArrayList<>();

        OrToolsProgram(boolean integer, String options) {
            this.options = options;
            this.integer = integer;
            solver = MPSolver.createSolver(integer ? "SAT" : "GLOP");
            objective = solver.objective();
            objective.setMinimization();
            if (integer) {
                parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
                solver.setSolverSpecificParametersAsString(options);
            } else {
                solver.setSolverSpecificParametersAsString(GLOP);
                // Presolve would throw away the basis, from which each solve after the first is quick.
                parameters.setIntegerParam(
                        MPSolverParameters.IntegerParam.PRESOLVE,
                        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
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
        public int addRow(Sense sense, double bound) {
            rows.add(solver.makeConstraint(
                    sense == Sense.AT_MOST ? Double.NEGATIVE_INFINITY : bound,
                    sense == Sense.AT_LEAST ? Double.POSITIVE_INFINITY : bound));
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
        public void setCost(int variable, double cost) {
            objective.setCoefficient(variables.get(variable), cost);
        }

        @Override
        public void suggest(double[] values) {
            solver.setHint(variables.toArray(MPVariable[]::new), values);
        }

        @Override
        public void limitWork(double units) {
            solver.setSolverSpecificParametersAsString(options + " max_deterministic_time:" + units);
        }

        @Override
        public Result solve(double timeLimitS) {
            solver.setTimeLimit((long) Math.max(1, 1000 * timeLimitS));
            Status status = switch (Workers.interruptibly(() -> solver.solve(parameters), solver::interruptSolve)) {
                case OPTIMAL -> Status.OPTIMAL;
                case FEASIBLE -> integer ? Status.FEASIBLE : Status.UNKNOWN;
                case INFEASIBLE -> Status.INFEASIBLE;
                default -> Status.UNKNOWN;
            };
            if (status != Status.OPTIMAL && status != Status.FEASIBLE) {
                return Result.without(status);
            }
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
}
