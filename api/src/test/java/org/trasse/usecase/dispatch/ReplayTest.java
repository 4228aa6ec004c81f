package org.trasse.usecase.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.horizon.OrderChanges;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.RealisedRun;
import org.trasse.dispatch.horizon.RollingHorizon;
import org.trasse.dispatch.state.Snapshot;
import org.trasse.model.orders.Prices;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Step;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Allowance;
import org.trasse.model.situation.Disturbance;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.Situation;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.testing.Slow;
import org.trasse.usecase.DemoArea;

/** Rolling horizons and snapshots on the built-in example, under seeded delays. */
class ReplayTest {
    private static final Settings SETTINGS =
            new Settings(Method.PMC_CG, 60, 0, 1, 150, Settings.Pricing.LABELS, Settings.Solver.ORTOOLS);
    private static LiveArea demo;

    @BeforeAll
    static void load() {
        demo = DemoArea.live(null);
    }

    private static LiveArea disturbed(long seed, OptionalInt noticeS) {
        return demo.disturbed(new Disturbance(seed, 0.25, 300), demo.all().trainNumbers(), noticeS);
    }

    @ParameterizedTest
    @ValueSource(longs = {2, 3})
    @Slow
    void whatIsCommittedNeverChangesAndCarriedBoundsHold(long seed) {
        LiveArea area = disturbed(seed, OptionalInt.of(seed == 2 ? 600 : 0));
        var horizon = new RollingHorizon(area.all(), area.conflicts(), area.situation(), SETTINGS, 1800);
        Map<Integer, List<Step>> committed = new HashMap<>();
        Map<Integer, List<Step>> planned = new HashMap<>();
        int bounded = 0;
        for (int nowS = area.all().firstS() - 1; !horizon.isOver(); nowS += 420) {
            PlannedCycle cycle = horizon.cycle(nowS);
            List<Integer> trains = cycle.input().trainNumbers();
            for (int i = 0; i < trains.size(); i++) {
                List<Step> path = cycle.solution().plan().paths().get(i);
                List<Step> before = planned.getOrDefault(trains.get(i), List.of());
                int now = nowS;
                List<Step> past =
                        before.stream().filter(step -> step.departure() <= now).toList();
                assertThat(path.subList(0, past.size())).isEqualTo(past);
                committed.put(
                        trains.get(i),
                        cycle.input().constraints().trains().get(i).state().committed());
                planned.put(trains.get(i), path);
            }
            Formulation same = cycle.formulation();
            Solution cold = new Optimizer(SETTINGS)
                    .solve(same.problem(), same.conflicts(area.conflicts()), SearchListener.NONE);
            assertThat(cycle.solution().lowerBound())
                    .isLessThanOrEqualTo(cold.plan().cost());
            assertThat(cold.lowerBound())
                    .isLessThanOrEqualTo(cycle.solution().plan().cost());
            bounded += cycle.solution().lowerBound() > 0 ? 1 : 0;
        }

        RealisedRun realised = horizon.realised();
        assertThat(bounded).isGreaterThan(5);
        assertThat(PlanChecker.violations(
                        realised.formulation().problem(), realised.formulation().ofProblem(realised.stored())))
                .isEmpty();
        assertThat(realised.stored().paths()).hasSize(48);
        committed.forEach((train, steps) -> assertThat(
                        realised.stored().paths().get(train).subList(0, steps.size()))
                .isEqualTo(steps));
    }

    @ParameterizedTest
    @ValueSource(longs = {3, 6})
    void theOrdersOfEveryCycleSufficeAndStayGiven(long seed) {
        LiveArea area = disturbed(seed, OptionalInt.of(600)).pricedAt(Prices.DEFAULT);
        var horizon = new RollingHorizon(area.all(), area.conflicts(), area.situation(), SETTINGS, 1800);
        var changes = new OrderChanges();
        for (int nowS = area.all().firstS() - 1; !horizon.isOver(); nowS += 240) {
            PlannedCycle cycle = horizon.cycle(nowS);
            changes.note(cycle);
            assertThat(cycle.advice().simulatedDelayS())
                    .isEqualTo(cycle.advice().delayS());
        }

        assertThat(changes.counts().orders()).isGreaterThan(2);
        assertThat(changes.counts().changedLate()).isZero();
    }

    @Test
    void aPlanThatNothingBeatsIsKept() {
        LiveArea area = disturbed(1, OptionalInt.empty());
        var horizon = new RollingHorizon(area.all(), area.conflicts(), area.situation(), SETTINGS, 4 * 3600);
        int startS = area.all().firstS() - 1;

        assertThat(horizon.cycle(startS).solution().optimal()).isTrue();
        for (int cycle = 1; cycle < 8; cycle++) {
            PlannedCycle next = horizon.cycle(startS + 900 * cycle);
            assertThat(next.replanned()).isZero();
            assertThat(next.solution().optimal()).isTrue();
            assertThat(next.solution().iterations())
                    .as("the proof is carried over")
                    .isEmpty();
        }
    }

    @Test
    void trainsWhosePositionIsInferredAlwaysHaveAPlan() {
        Settings first = new Settings(Method.PMC_CG, 60, 0.999, 1, 1, Settings.Pricing.LABELS, Settings.Solver.ORTOOLS);
        int inside = 0;
        for (int seed = 1; seed <= 25; seed++) {
            Situation delays = disturbed(seed, OptionalInt.empty()).situation();
            var situation = new Situation(
                    7 * 3600 + 271 * seed,
                    Objective.STOPS,
                    Map.of(),
                    delays.updates(),
                    List.of(),
                    List.of(),
                    List.of(),
                    Prices.NONE,
                    Allowance.NONE);
            Scenario live = Snapshot.of(
                            demo.all(), demo.conflicts(), situation, demo.all().trainNumbers())
                    .scenario();
            Formulation formulation = Formulation.of(live);
            Solution solution = new Optimizer(first)
                    .solve(
                            formulation.problem(),
                            formulation.conflicts(demo.conflicts()),
                            SearchListener.NONE,
                            formulation.warmStart(first.method()),
                            60)
                    .solution();
            assertThat(PlanChecker.violations(formulation.problem(), solution.plan()))
                    .isEmpty();
            inside += (int) live.constraints().trains().stream()
                    .filter(train -> train.state().isInside())
                    .count();
        }
        assertThat(inside).isGreaterThan(250);
    }
}
