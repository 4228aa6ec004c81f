package org.trasse.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.testing.Sketch;

/** Situations that can be solved by hand. */
class StoriesTest {
    private static String plan(Sketch sketch, Method method) {
        Problem problem = sketch.problem();
        Solution solution = new Optimizer(Settings.of(method, 60, 1))
                .solve(problem, ConflictTable.derivedFrom(problem), SearchListener.NONE);
        return sketch.tell(solution.plan()) + " costs " + solution.plan().cost()
                + (solution.optimal() ? ", proven" : "");
    }

    @Test
    void aFastTrainOvertakesASlowOneInALoop() {
        var line = new Sketch()
                .train(
                        "slow",
                        "main: 100s west 0..100, main 90..100 held | loop: 110s west 0..100, loop 90..110 held",
                        "on: 400s east 0..400 due 500")
                .train("fast", "through: 150s west 0..50, main 45..55, east 50..150 from 100 due 250");

        assertThat(plan(line, Method.FCFS)).isEqualTo("slow main@0 on@100; fast through@450 costs 350");
        assertThat(plan(line, Method.PAPER)).isEqualTo("slow loop@0 on@250; fast through@100 costs 150");
        assertThat(plan(line, Method.PMC_CG)).isEqualTo("slow loop@0 on@250; fast through@100 costs 150, proven");
    }

    @Test
    void opposingTrainsMeetAtThePassingPlace() {
        var line = new Sketch()
                .train("up", "main: 100s south 0..100, main 90..100 held", "on: 100s main 0..10, north 0..100 due 200")
                .train(
                        "down",
                        "main: 100s north 0..100, main 90..100 held from 30 | loop: 100s north 0..100, loop 90..100 held from 30",
                        "on: 100s south 0..100 due 230");

        assertThat(plan(line, Method.FCFS)).isEqualTo("up main@0 on@100; down main@200 on@300 costs 170");
        assertThat(plan(line, Method.PAPER)).isEqualTo("up main@0 on@130; down loop@30 on@130 costs 30");
        assertThat(plan(line, Method.PMC_CG)).isEqualTo("up main@0 on@130; down loop@30 on@130 costs 30, proven");
    }

    @Test
    void twoTrainsSwapPlatformsThoughNeitherGainsAlone() {
        var station = new Sketch()
                .train("A", "booked: 60s crossing 0..60, north 0..60 due 60 | other: 65s south 0..60 due 60")
                .train("B", "booked: 60s crossing 0..60, south 0..60 due 60 | other: 65s north 0..60 due 60");

        assertThat(plan(station, Method.FCFS)).isEqualTo("A booked@0; B booked@60 costs 60");
        // Each other platform conflicts with both booked paths, so the paper's pricing charges both the clique's dual.
        assertThat(plan(station, Method.PAPER)).isEqualTo("A booked@0; B booked@60 costs 60");
        assertThat(plan(station, Method.PMC_CG)).isEqualTo("A other@0; B other@0 costs 10, proven");
    }

    @Test
    void theWeightierTrainGoesFirst() {
        var line = new Sketch()
                .train("goods", "go: 100s line 0..100 due 100")
                .train("express", "go: 100s line 0..100 from 10 due 110 weight 3");

        assertThat(plan(line, Method.PAPER)).isEqualTo("goods go@110; express go@10 costs 110");
        assertThat(plan(line, Method.PMC_CG)).isEqualTo("goods go@110; express go@10 costs 110, proven");
    }

    @Test
    void aTrainWaitsForAConnectionOnlyIfThatCostsLess() {
        IntFunction<Sketch> station = cost -> new Sketch()
                .train("feeder", "in: 100s west 0..100 from 200")
                .train("onward", "out: 100s east 0..100 from 280 due 380")
                .connection("feeder in", "onward out", 60, cost);

        assertThat(plan(station.apply(500), Method.FCFS)).isEqualTo("feeder in@200; onward out@280 costs 500");
        assertThat(plan(station.apply(500), Method.PAPER)).isEqualTo("feeder in@200; onward out@360 costs 80");
        assertThat(plan(station.apply(500), Method.PMC_CG)).isEqualTo("feeder in@200; onward out@360 costs 80, proven");
        assertThat(Method.values())
                .allSatisfy(method -> assertThat(plan(station.apply(79), method))
                        .startsWith("feeder in@200; onward out@280 costs 79"));
    }

    @Test
    void everyMethodKeepsOutOfAClosure() {
        var line = new Sketch()
                .train("RE", "go: 100s line 0..100 due 100")
                .train("closure", "works: 200s line 0..200 from 50 until 50");

        assertThat(Method.values())
                .allSatisfy(method ->
                        assertThat(plan(line, method)).isEqualTo("RE go@250; closure works@50 costs 250, proven"));
    }

    @Test
    void aLatestTimeDefeatsFirstComeFirstServedButNotTheOthers() {
        var line = new Sketch()
                .train("RE", "go: 100s line 0..100 due 100")
                .train("closure", "works: 200s line 0..200 from 50 until 60");

        assertThatThrownBy(() -> plan(line, Method.FCFS))
                .isInstanceOf(NoPlanException.class)
                .hasMessageContaining("may still exist");
        assertThat(plan(line, Method.PAPER)).isEqualTo("RE go@250; closure works@50 costs 250");
        assertThat(plan(line, Method.PMC_CG)).isEqualTo("RE go@250; closure works@50 costs 250, proven");
    }

    @Test
    void trainsThatStandFacingEachOtherMustBothGiveWay() {
        String up = "stand: 10s west 0..10 held until 0";
        String down = "stand: 10s east 0..10 held until 0";
        var line = new Sketch()
                .train(
                        "up",
                        up,
                        "main: 50s west 0..20, main 10..50 held | loop: 60s west 0..20, loop 10..60 held",
                        "on: 50s east 0..50 due 110")
                .train("down", down, "main: 50s east 0..20, main 10..50 held", "on: 50s west 0..50 due 110");

        assertThat(plan(line, Method.PMC_CG))
                .isEqualTo("up stand@0 loop@10 on@70; down stand@0 main@10 on@60 costs 10, proven");
    }

    @Test
    void aDeadlockIsProvenAndOnlyItsTrainsAreNamed() {
        var line = new Sketch()
                .train("bystander", "go: 10s west 0..10 from 20 until 20000000")
                .train("up", "stand: 10s west 0..10 held until 0", "on: 50s west 0..20, east 10..50")
                .train("down", "stand: 10s east 0..10 held until 0", "on: 50s east 0..20, west 10..50");

        assertThatThrownBy(() -> plan(line, Method.PMC_CG))
                .isInstanceOf(NoPlanException.class)
                .hasMessageStartingWith("Proven impossible: trains up and down cannot")
                .hasMessageContaining("at west");
    }
}
