package org.trasse.optimizer.internal.solver;

import org.trasse.model.InputException;
import org.trasse.model.search.Settings;

/** Finds the solver that the user has chosen. */
public final class Backends {
    /** It is compiled only by the Maven profile {@code gurobi}, since it needs Gurobi's proprietary jar. */
    private static final String GUROBI = "org.trasse.optimizer.internal.solver.Gurobi";

    private Backends() {}

    /** Fails with one sentence if the solver is not installed or not licensed. */
    public static Backend of(Settings.Solver solver) {
        if (solver == Settings.Solver.ORTOOLS) {
            return new OrTools();
        }
        try {
            Backend gurobi = Class.forName(GUROBI)
                    .asSubclass(Backend.class)
                    .getConstructor()
                    .newInstance();
            gurobi.awaitReady();
            return gurobi;
        } catch (ClassNotFoundException e) {
            throw new InputException(
                    "This Trasse was built without Gurobi, so set GUROBI_HOME and build it with"
                            + " 'mvn -Pgurobi package', or use --solver ortools.",
                    e);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new InputException(
                    "Gurobi's jar or native library was not found, so set GUROBI_HOME to an"
                            + " installation of Gurobi 12, or use --solver ortools.",
                    e);
        }
    }
}
