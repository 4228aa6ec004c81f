package org.trasse.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.internal.solver.ForwardingBackend;
import org.trasse.optimizer.internal.solver.Program;
import org.trasse.optimizer.internal.threads.Workers;
import org.trasse.testing.SingleLine;

/** However a search ends, none of its threads is alive afterwards and each of its solvers has been freed. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadOwnershipTest {
    private static final Problem HARD = SingleLine.problem(1, 12, 4);

    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

    private Solution solve(Optimizer optimizer) {
        return optimizer.solve(
                HARD, ConflictTable.derivedFrom(HARD), (seconds, cost, bound) -> threads.add(Thread.currentThread()));
    }

    /** A solver that says that it has begun, and then returns only when it is interrupted. */
    private ForwardingBackend stuck(Runnable begun) {
        return new ForwardingBackend(solve -> {
            threads.add(Thread.currentThread());
            var interrupts = new Semaphore(0);
            return Workers.interruptibly(
                    () -> {
                        begun.run();
                        interrupts.acquireUninterruptibly();
                        return Program.Result.without(Program.Status.UNKNOWN);
                    },
                    interrupts::release);
        });
    }

    private void assertNothingIsLeft(ForwardingBackend backend) {
        assertThat(threads).isNotEmpty().noneMatch(Thread::isAlive);
        assertThat(backend.freedEverythingSafely()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"PMC_CG", "PAPER"})
    void theTimeLimitInterruptsASolverThatWouldNeverReturn(Method method) {
        ForwardingBackend backend = stuck(() -> {});

        Solution solution = solve(new Optimizer(Settings.of(method, 2, 2), backend).loaded());

        assertNothingIsLeft(backend);
        assertThat(solution.iterations()).isEmpty();
        assertThat(PlanChecker.violations(HARD, solution.plan())).isEmpty();
    }

    @Test
    void anInterruptedCallerGetsTheBestPlanAndKeepsItsFlag() {
        ForwardingBackend backend = stuck(Thread.currentThread()::interrupt);

        Solution solution = solve(new Optimizer(Settings.of(Method.PMC_CG, 600, 3), backend));

        assertThat(Thread.interrupted()).isTrue();
        assertNothingIsLeft(backend);
        assertThat(solution.status()).isEqualTo("feasible");
    }

    @Test
    void aFaultReachesTheCallerAfterEverythingHasStopped() {
        var fault = new IllegalStateException("broken solver");
        var solves = new AtomicInteger();
        var backend = new ForwardingBackend(solve -> {
            threads.add(Thread.currentThread());
            if (solves.incrementAndGet() == 30) {
                throw fault;
            }
            return solve.get();
        });

        assertThatThrownBy(() -> solve(new Optimizer(Settings.of(Method.PMC_CG, 600, 3), backend)))
                .isSameAs(fault);

        assertNothingIsLeft(backend);
    }
}
