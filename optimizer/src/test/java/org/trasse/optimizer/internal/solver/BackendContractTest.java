package org.trasse.optimizer.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.trasse.model.InputException;
import org.trasse.model.search.Settings;
import org.trasse.optimizer.internal.threads.Workers;

/** What the optimizer needs of a solver. It runs against each back end that is installed and licensed. */
class BackendContractTest {
    private static final double FREE = Double.POSITIVE_INFINITY;

    private static Backend backend(Settings.Solver solver) {
        try {
            return Backends.of(solver);
        } catch (InputException e) {
            assertThat(solver).isEqualTo(Settings.Solver.GUROBI);
            assertThat(e.getMessage())
                    .as("one sentence with a way out")
                    .contains("--solver ortools")
                    .doesNotContain(". ", "\n");
            return Assumptions.abort("Skipped: " + e.getMessage());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLinearProgramGivesDualsAndCanGrowAndBeRestricted(Settings.Solver solver) {
        try (Program program = backend(solver).linearProgram()) {
            // Two trains want one slot. The first is 100 s late without it and the second 30 s.
            int[] paths = DoubleStream.of(0, 100, 0, 30)
                    .mapToInt(cost -> program.addVariable(0, FREE, cost))
                    .toArray();
            Sum.of(paths[0]).plus(1, paths[1]).require(program, Program.Sense.EQUAL, 1);
            Sum.of(paths[2]).plus(1, paths[3]).require(program, Program.Sense.EQUAL, 1);
            Sum.of(paths[0]).plus(1, paths[2]).require(program, Program.Sense.AT_MOST, 1.5);

            Program.Result first = program.solve(10);
            program.setCoefficient(1, program.addVariable(0, FREE, 10), 1);
            Program.Result grown = program.solve(10);
            program.setUpperBound(paths[0], 0);
            Program.Result restricted = program.solve(10);
            program.setCost(paths[1], 70);
            Program.Result cheaper = program.solve(10);

            assertThat(new double[] {
                        first.objective(), first.value(paths[2]), first.dual(0), first.dual(1), first.dual(2)
                    })
                    .containsExactly(new double[] {15, 0.5, 30, 30, -30}, within(1e-6));
            assertThat(new double[] {grown.objective(), grown.dual(2), restricted.objective(), restricted.dual(2)})
                    .containsExactly(new double[] {5, -10, 100, 0}, within(1e-6));
            assertThat(cheaper.objective()).isCloseTo(70, within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anIntegerProgramIsSolvedInWholeNumbers(Settings.Solver solver) {
        for (Backend.Structure structure : Backend.Structure.values()) {
            try (Program program = backend(solver).integerProgram(structure)) {
                // Covering a triangle's edges takes two corners, though halves of all three would do.
                int[] corners = DoubleStream.of(1.25, 1.5, 1.75)
                        .mapToInt(cost -> program.addVariable(0, 1, cost))
                        .toArray();
                IntStream.range(0, 3)
                        .forEach(i -> Sum.of(corners[i])
                                .plus(1, corners[(i + 1) % 3])
                                .require(program, Program.Sense.AT_LEAST, 1));
                program.suggest(new double[] {1, 1, 1});
                program.limitWork(10);

                Program.Result result = program.solve(10);

                assertThat(result.status()).isEqualTo(Program.Status.OPTIMAL);
                assertThat(new double[] {result.objective(), result.value(corners[2])})
                        .containsExactly(new double[] {2.75, 0}, within(1e-6));
            }
        }
    }

    /** A market split problem of this size takes any solver far longer than the test may run. */
    @ParameterizedTest
    @EnumSource
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void closingTheWorkersInterruptsANativeSolve(Settings.Solver solver) throws InterruptedException {
        try (Program program = backend(solver).integerProgram(Backend.Structure.PACKING)) {
            var random = new SplittableRandom(1);
            IntStream.range(0, 70).forEach(variable -> program.addVariable(0, 1, 0));
            for (int row = 0; row < 8; row++) {
                var sum = new Sum();
                IntStream.range(0, 70).forEach(variable -> sum.plus(random.nextInt(100), variable));
                sum.require(program, Program.Sense.EQUAL, 1750);
            }
            var returned = new AtomicBoolean();
            var workers = new Workers(1);
            BooleanSupplier running = workers.start("solver", () -> returned.set(program.solve(3600) != null));
            // The test holds whether or not the solver has begun by now, but it proves more if it has.
            Thread.sleep(300);

            workers.close();

            workers.rethrowFailure();
            assertThat(running.getAsBoolean() || returned.get()).isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource
    void largeValuesAreFeasibleUntilARowSaysOtherwise(Settings.Solver solver) {
        try (Program program = backend(solver).integerProgram(Backend.Structure.SCHEDULING)) {
            int time = program.addVariable(0, 500_000_000, 1);
            Sum.of(time).require(program, Program.Sense.AT_LEAST, 90_000_001);
            assertThat(program.solve(10).value(time)).isCloseTo(90_000_001, within(1e-3));

            Sum.of(time).require(program, Program.Sense.AT_MOST, 90_000_000);
            assertThat(program.solve(10).status()).isEqualTo(Program.Status.INFEASIBLE);
        }
    }
}
