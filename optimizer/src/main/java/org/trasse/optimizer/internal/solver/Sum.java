package org.trasse.optimizer.internal.solver;

import java.util.LinkedHashMap;
import java.util.Map;

/** A linear expression over the variables of a {@link Program}, for writing rows as they read on paper. */
public final class Sum {
    private final Map<Integer, Double> terms = new LinkedHashMap<>();

    public static Sum of(int variable) {
        return new Sum().plus(1, variable);
    }

    public Sum plus(double factor, int variable) {
        terms.merge(variable, factor, Double::sum);
        return this;
    }

    public Sum plus(double factor, Sum other) {
        other.terms.forEach((variable, coefficient) -> plus(factor * coefficient, variable));
        return this;
    }

    /** Adds the row {@code this sense bound} to a program. */
    public void require(Program program, Program.Sense sense, double bound) {
        int row = program.addRow(sense, bound);
        terms.forEach((variable, coefficient) -> program.setCoefficient(row, variable, coefficient));
    }
}
