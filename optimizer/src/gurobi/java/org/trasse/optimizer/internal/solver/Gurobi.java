package org.trasse.optimizer.internal.solver;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBConstr;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBLinExpr;
import com.gurobi.gurobi.GRBModel;
import com.gurobi.gurobi.GRBVar;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.trasse.model.InputException;
import org.trasse.optimizer.internal.threads.Workers;

/** Gurobi, through its Java API. */
public final class Gurobi implements Backend {
    /**
     * An environment serves one thread at a time and is slow to start, so each program borrows one. Each may hold a licence
     * token, so all are released as soon as no program is open. The queue is also the lock for the count.
     */
    private static final Queue<GRBEnv> IDLE = new ArrayDeque<>();

    private static int borrowed;

    private interface Call<T> {
        T run() throws GRBException;
    }

    private interface Action {
        void run() throws GRBException;
    }

    @Override
    public void awaitReady() {
        giveBack(borrow());
    }

    @Override
    public Program linearProgram() {
        return new GurobiProgram(false);
    }

    @Override
    public Program integerProgram(Structure structure) {
        return new GurobiProgram(true);
    }

    private static GRBEnv borrow() {
        synchronized (IDLE) {
            GRBEnv environment = IDLE.isEmpty() ? call(Gurobi::start) : IDLE.remove();
            borrowed++;
            return environment;
        }
    }

    private static GRBEnv start() throws GRBException {
        var environment = new GRBEnv(true);
        try {
            environment.set(GRB.IntParam.OutputFlag, 0);
            environment.set(GRB.IntParam.Threads, 1);
            environment.start();
            return environment;
        } catch (GRBException e) {
            environment.dispose();
            throw e;
        }
    }

    private static void giveBack(GRBEnv environment) {
        synchronized (IDLE) {
            IDLE.add(environment);
            borrowed--;
            while (borrowed == 0 && !IDLE.isEmpty()) {
                run(IDLE.remove()::dispose);
            }
        }
    }

    private static <T> T call(Call<T> call) {
        try {
            return call.run();
        } catch (GRBException e) {
            if (e.getErrorCode() == GRB.Error.NO_LICENSE || e.getErrorCode() == GRB.Error.SIZE_LIMIT_EXCEEDED) {
                throw new InputException(
                        "Gurobi has no valid licence for this problem, so point GRB_LICENSE_FILE at one, or use --solver ortools.",
                        e);
            }
            throw new IllegalStateException("Gurobi failed with code " + e.getErrorCode() + ": " + e.getMessage(), e);
        }
    }

    private static void run(Action action) {
        call(() -> {
            action.run();
            return true;
        });
    }

    private static double finite(double bound) {
        return Math.max(-GRB.INFINITY, Math.min(GRB.INFINITY, bound));
    }

    private static final class GurobiProgram implements Program {
        private final GRBEnv environment = borrow();
        private final GRBModel model;
        private final boolean integer;
        private final List<GRBVar> variables = new ArrayList<>();
        private final List<GRBConstr> rows = new ArrayList<>();

        GurobiProgram(boolean integer) {
            this.integer = integer;
            try {
                model = call(() -> new GRBModel(environment));
            } catch (RuntimeException e) {
                giveBack(environment);
                throw e;
            }
            run(() -> {
                // Without this, an infeasible program may be reported as "infeasible or unbounded".
                model.set(GRB.IntParam.DualReductions, 0);
                if (integer) {
                    model.set(GRB.DoubleParam.MIPGap, 0);
                    model.set(GRB.IntParam.IntegralityFocus, 1);
                }
            });
        }

        @Override
        public int addVariable(double lower, double upper, double cost) {
            variables.add(call(() ->
                    model.addVar(finite(lower), finite(upper), cost, integer ? GRB.INTEGER : GRB.CONTINUOUS, "")));
            return variables.size() - 1;
        }

        @Override
        public int addRow(Sense sense, double bound) {
            char relation = switch (sense) {
                case AT_MOST -> GRB.LESS_EQUAL;
                case EQUAL -> GRB.EQUAL;
                case AT_LEAST -> GRB.GREATER_EQUAL;
            };
            rows.add(call(() -> model.addConstr(new GRBLinExpr(), relation, bound, "")));
            return rows.size() - 1;
        }

        @Override
        public void setCoefficient(int row, int variable, double coefficient) {
            run(() -> model.chgCoeff(rows.get(row), variables.get(variable), coefficient));
        }

        @Override
        public void setUpperBound(int variable, double upper) {
            run(() -> variables.get(variable).set(GRB.DoubleAttr.UB, finite(upper)));
        }

        @Override
        public void setCost(int variable, double cost) {
            run(() -> variables.get(variable).set(GRB.DoubleAttr.Obj, cost));
        }

        @Override
        public void suggest(double[] values) {
            run(() -> {
                model.update();
                model.set(GRB.DoubleAttr.Start, variables.toArray(GRBVar[]::new), values);
            });
        }

        @Override
        public void limitWork(double units) {
            run(() -> model.set(GRB.DoubleParam.WorkLimit, units));
        }

        @Override
        public Result solve(double timeLimitS) {
            return Workers.interruptibly(() -> optimize(timeLimitS), model::terminate);
        }

        private Result optimize(double timeLimitS) {
            return call(() -> {
                model.set(GRB.DoubleParam.TimeLimit, timeLimitS);
                model.optimize();
                int status = model.get(GRB.IntAttr.Status);
                if (status != GRB.Status.OPTIMAL && !(integer && model.get(GRB.IntAttr.SolCount) > 0)) {
                    return Result.without(status == GRB.Status.INFEASIBLE ? Status.INFEASIBLE : Status.UNKNOWN);
                }
                return new Result(
                        status == GRB.Status.OPTIMAL ? Status.OPTIMAL : Status.FEASIBLE,
                        model.get(GRB.DoubleAttr.ObjVal),
                        model.get(GRB.DoubleAttr.X, variables.toArray(GRBVar[]::new)),
                        integer || rows.isEmpty()
                                ? new double[0]
                                : model.get(GRB.DoubleAttr.Pi, rows.toArray(GRBConstr[]::new)));
            });
        }

        @Override
        public void close() {
            model.dispose();
            giveBack(environment);
        }
    }
}
