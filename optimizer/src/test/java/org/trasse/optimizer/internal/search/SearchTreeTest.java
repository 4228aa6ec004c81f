package org.trasse.optimizer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.optimizer.internal.cuts.Clique;
import org.trasse.optimizer.internal.heuristics.FirstComeFirstServed;
import org.trasse.optimizer.internal.heuristics.LargeNeighbourhoodSearch;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.master.BranchingDecision;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.ForwardingBackend;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Workers;
import org.trasse.testing.SingleLine;

class SearchTreeTest {
    private static final Clique PLACE = new Clique.Anchored(0, 0);
    private static final List<BranchingDecision> BOTH_WAYS =
            List.of(new BranchingDecision(PLACE, 0, false), new BranchingDecision(PLACE, 0, true));

    @Test
    void aNodeThatAnotherThreadHasStillHoldsTheBoundDown() {
        var tree = new SearchTree(10);
        tree.finish(tree.take(100).orElseThrow(), 20, BOTH_WAYS, null);
        SearchTree.Node slow = tree.take(100).orElseThrow();

        tree.finish(tree.take(100).orElseThrow(), 100, List.of(), null);

        assertThat(tree.take(100)).isEmpty();
        assertThat(tree.bound()).isEqualTo(20);
        tree.finish(slow, 70, BOTH_WAYS, null);
        assertThat(tree.bound()).isEqualTo(70);
    }

    @Test
    void threadsThatShareATreeTakeEachNodeOnceAndNeverSeeABoundAboveTheirOwnNode() {
        int depth = 10;
        var tree = new SearchTree(0);
        Queue<List<BranchingDecision>> leaves = new ConcurrentLinkedQueue<>();
        try (var workers = new Workers(3)) {
            workers.map(3, worker -> {
                for (var next = tree.take(100); next.isPresent(); next = tree.take(100)) {
                    SearchTree.Node node = next.get();
                    assertThat(tree.bound()).isLessThanOrEqualTo(node.bound());
                    boolean isLeaf = node.decisions().size() == depth;
                    if (isLeaf) {
                        leaves.add(node.decisions());
                    }
                    tree.finish(node, isLeaf ? 100 : node.bound() + 1, isLeaf ? List.of() : BOTH_WAYS, null);
                }
                return true;
            });
        }

        assertThat(leaves).hasSize(1 << depth).doesNotHaveDuplicates();
        assertThat(tree.bound()).isEqualTo(100);
    }

    /**
     * The optimum is found early, so the final cost would hide a node that was lost or wrongly pruned. Hence many plans
     * serve as witnesses: each must obey the decisions of a leaf whose bound is at most its cost.
     */
    @Test
    void threadsThatShareAGroupsTreeLoseNoPlan() {
        Problem problem = SingleLine.problem(7, 5, 3);
        // A reproducible search has no second bound, which would end this one early.
        var settings =
                new Settings(Method.PMC_CG, 300, 0, 1, 1_000_000, Settings.Pricing.LABELS, Settings.Solver.ORTOOLS);
        ConflictTable conflicts = ConflictTable.derivedFrom(problem);

        Set<Thread> solving = ConcurrentHashMap.newKeySet();
        var backend = new ForwardingBackend(solve -> {
            solving.add(Thread.currentThread());
            return solve.get();
        });
        var deadline = new Deadline(300);
        try (var workers = new Workers(3)) {
            var instance = new Instance(problem, 0, workers);
            var ticks = new TickScale(problem, instance);
            var incumbent = new Incumbent(settings, deadline, (seconds, cost, bound) -> {});
            var context = new SearchContext(instance, ticks, conflicts, backend, incumbent, workers, deadline);
            incumbent.countIn(ticks);
            incumbent.offer(
                    FirstComeFirstServed.schedule(instance).orElseThrow().paths());
            var annealing = new SimulatedAnnealing(context);
            var proposals = new Proposals(context);
            var shares = new TimeShares(context, annealing, proposals, new SecondBound(context, proposals));
            var nodeSolver = new NodeSolver(context, shares, () -> {});
            List<Group> singles = IntStream.range(0, instance.size())
                    .mapToObj(train -> Group.of(nodeSolver, train, List.of()))
                    .toList();
            try (Group group = Group.merge(nodeSolver, singles, incumbent.paths())) {
                while (!group.isSolved() && !deadline.passed()) {
                    group.advance(3);
                }

                assertThat(solving)
                        .as("threads that solved one of %d nodes", group.tree().taken())
                        .hasSizeGreaterThan(1);
                assertThat(List.of(group.bound(), TrainPath.totalCost(group.best())))
                        .containsOnly(640L);
                Schedule witness = Schedule.of(instance, group.best());
                var search = new LargeNeighbourhoodSearch(instance, witness, train -> true, 1);
                for (int step = 0; step < 1000; step++) {
                    assertThat(group.tree().waitingLeaves().stream()
                                    .filter(leaf -> obeys(witness, leaf))
                                    .map(leaf -> ColumnGeneration.roundUp(leaf.bound())))
                            .anyMatch(bound -> bound <= witness.cost());
                    search.reorder(200);
                }
            }
        }
    }

    private static boolean obeys(Schedule plan, SearchTree.Node leaf) {
        return leaf.decisions().stream()
                .noneMatch(decision -> plan.paths().stream()
                        .anyMatch(path -> decision.appliesTo(path.train())
                                && decision.clique().contains(path)));
    }

    @Test
    void aLeafThatWasCutOffIsOpenAgainInALargerGroup() {
        var tree = new SearchTree(10);
        tree.finish(tree.take(100).orElseThrow(), 100, List.of(), null);

        assertThat(tree.raisedBy(5).take(106).orElseThrow().bound()).isEqualTo(105);
    }
}
