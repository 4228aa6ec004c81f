package org.trasse.optimizer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.optimizer.internal.cuts.Clique;
import org.trasse.optimizer.internal.heuristics.FirstComeFirstServed;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.master.BranchingDecision;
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
     * The group starts from first come, first served and never sees the plans of annealing, so a node that is lost or
     * wrongly cut off can show as a bound above the optimum.
     */
    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void threadsThatShareAGroupsTreeProveWhatOneThreadProves(int seed) {
        Problem problem = SingleLine.problem(seed, 5, 3);
        Settings settings = Settings.of(Method.PMC_CG, 300, 1);
        ConflictTable conflicts = ConflictTable.derivedFrom(problem);
        Solution alone = new Optimizer(settings).solve(problem, conflicts, SearchListener.NONE);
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
            var nodeSolver = new NodeSolver(context, new SimulatedAnnealing(context));
            List<Group> singles = IntStream.range(0, instance.size())
                    .mapToObj(train -> Group.of(nodeSolver, train, List.of()))
                    .toList();
            try (Group group = Group.merge(nodeSolver, singles, incumbent.paths())) {
                while (!group.isSolved() && !deadline.passed()) {
                    group.advance(3);
                }

                assertThat(solving).as("threads that solved a node").hasSizeGreaterThan(1);
                assertThat(List.of(
                                group.bound(),
                                TrainPath.totalCost(group.best()),
                                alone.plan().cost()))
                        .containsOnly(alone.lowerBound());
            }
        }
    }

    @Test
    void aLeafThatWasCutOffIsOpenAgainInALargerGroup() {
        var tree = new SearchTree(10);
        tree.finish(tree.take(100).orElseThrow(), 100, List.of(), null);

        assertThat(tree.raisedBy(5).take(106).orElseThrow().bound()).isEqualTo(105);
    }
}
