package org.trasse.optimizer.internal.master;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.optimizer.internal.cuts.Clique;
import org.trasse.optimizer.internal.cuts.Separator;
import org.trasse.optimizer.internal.heuristics.FirstComeFirstServed;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.OrTools;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Workers;
import org.trasse.testing.BruteForce;
import org.trasse.testing.SingleLine;
import org.trasse.testing.TinyProblems;

/** The bound is a proof only if every row holds for all paths. */
class CliquesTest {
    private static Master relax(Instance instance, Workers workers, Consumer<Master> eachRound) {
        List<TrainPath> start =
                FirstComeFirstServed.schedule(instance).orElseThrow().paths();
        try (var master = new Master(
                new OrTools(), IntStream.range(0, instance.size()).boxed().toList(), 10_000)) {
            start.forEach(master::add);
            var generation = new ColumnGeneration(
                            master,
                            new LagrangianPricing(instance, workers),
                            Separator.all(instance, ConflictTable.derivedFrom(instance.problem())),
                            new Deadline(60),
                            TrainPath.totalCost(start) + 1)
                    .atNode(0);
            while (generation.nextRound().isPresent()) {
                eachRound.accept(master);
            }
            return master;
        }
    }

    @Test
    void anyTwoPathsInAWindowCliqueConflictAndNoPathIsInItTwice() {
        int checked = 0;
        for (int seed = 0; seed < 150; seed++) {
            Problem problem = new TinyProblems(seed).problem(5, 2, false);
            Set<Clique> cliques = new LinkedHashSet<>();
            try (var workers = new Workers(1)) {
                var instance = new Instance(problem, 0, workers);
                relax(instance, workers, master -> cliques.addAll(master.cliques()));
                Map<TrainPath, BitSet> occupied = new LinkedHashMap<>();
                IntStream.range(0, 5)
                        .forEach(train -> BruteForce.paths(
                                        problem, problem.trains().get(train), 22)
                                .forEach(path -> occupied.put(
                                        TrainPath.of(instance.graph(train), path.steps()), path.occupied())));
                for (Clique clique : cliques) {
                    if (clique instanceof Clique.Windows windows) {
                        List<TrainPath> members = occupied.keySet().stream()
                                .filter(clique::contains)
                                .toList();
                        assertThat(members)
                                .allMatch(a -> members.stream()
                                        .allMatch(b -> a.train() == b.train()
                                                || occupied.get(a).intersects(occupied.get(b))));
                        assertThat(members)
                                .allMatch(path -> windows.byTrain().get(path.train()).stream()
                                                .filter(window -> window.contains(path))
                                                .count()
                                        == 1);
                        checked++;
                    }
                }
            }
        }
        assertThat(checked).isGreaterThan(50);
    }

    @Test
    void theIntegerMastersCliquesAreMaximalAndCoverEveryConflict() {
        Problem problem = SingleLine.problem(3, 5, 3);
        try (var workers = new Workers(1)) {
            var instance = new Instance(problem, 0, workers);
            List<TrainPath> start =
                    FirstComeFirstServed.schedule(instance).orElseThrow().paths();
            Set<TrainPath> seen = new LinkedHashSet<>(start);
            relax(instance, workers, master -> seen.addAll(master.paths()));
            List<TrainPath> paths = List.copyOf(seen);
            BitSet[] adjacent = IntegerMaster.conflictGraph(paths, ConflictTable.derivedFrom(problem));

            List<BitSet> cliques = IntegerMaster.coveringCliques(paths, adjacent);
            List<TrainPath> chosen =
                    IntegerMaster.solve(new OrTools(), paths, cliques, start, OptionalDouble.empty(), 60);

            assertThat(cliques)
                    .isNotEmpty()
                    .allSatisfy(clique -> assertThat(IntStream.range(0, paths.size())
                                    .filter(path -> clique.stream()
                                            .allMatch(member -> member == path || adjacent[member].get(path))))
                            .containsExactlyElementsOf(clique.stream().boxed().toList()));
            assertThat(PlanChecker.violations(problem, Schedule.plan(chosen))).isEmpty();
            assertThat(TrainPath.totalCost(chosen)).isLessThan(TrainPath.totalCost(start));
        }
    }
}
