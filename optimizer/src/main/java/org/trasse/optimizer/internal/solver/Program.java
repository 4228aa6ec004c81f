package org.trasse.optimizer.internal.solver;

/** A linear or integer program that is minimised, and that can grow between solves. It holds native memory. */
public interface Program extends AutoCloseable {
    /** Returns the variable's number, counted from 0. In an integer program every variable is integer. */
    int addVariable(double lower, double upper, double cost);

    /** Returns the row's number, counted from 0. */
    int addRow(Sense sense, double bound);

    void setCoefficient(int row, int variable, double coefficient);

    void setUpperBound(int variable, double upper);

    void setCost(int variable, double cost);

    /** A feasible start for an integer program, one value for each variable. */
    void suggest(double[] values);

    /**
     * Bounds the work on an integer program, in units of roughly a second. Unlike a time limit, this gives the same
     * result every time.
     */
    void limitWork(double units);

    Result solve(double timeLimitS);

    @Override
    void close();

    /** How a row relates to its bound. */
    enum Sense {
        AT_MOST,
        EQUAL,
        AT_LEAST
    }

    /** How a solve ended. */
    enum Status {
        OPTIMAL,
        /** Time ran out, with a solution of an integer program at hand. */
        FEASIBLE,
        INFEASIBLE,
        /** Time ran out or the solver gave up, without a solution. */
        UNKNOWN
    }

    /** The outcome of a solve, copied out of the solver. Only a linear program has duals. */
    @SuppressWarnings("ArrayRecordComponent")
    record Result(Status status, double objective, double[] values, double[] duals) {
        public static Result without(Status status) {
            return new Result(status, Double.NaN, new double[0], new double[0]);
        }

        public boolean hasSolution() {
            return status == Status.OPTIMAL || status == Status.FEASIBLE;
        }

        public double value(int variable) {
            return values[variable];
        }

        /** How much the objective rises if the row's bound is raised by one. */
        public double dual(int row) {
            return duals[row];
        }
    }
}
