package org.trasse.optimizer.internal.paper;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.search.SearchStatistics;
import org.trasse.optimizer.internal.path.PathConflicts;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Program;

/** The paper's restricted master problem: a row for each train, and one for each maximal clique of its paths. */
final class PathCliqueMaster implements AutoCloseable {
    private static final double ZERO = 1e-6;

    private final ConflictTable conflicts;
    private final Program program;
    private final List<TrainPath> paths = new ArrayList<>();
    private final MaximalCliques cliques = new MaximalCliques();
    /** The row of each clique. A clique within one train has none, since that train's row implies it. */
    private final Map<Integer, Integer> cliqueRows = new TreeMap<>();

    PathCliqueMaster(Backend backend, ConflictTable conflicts, int trains) {
        this.conflicts = conflicts;
        program = backend.linearProgram();
        IntStream.range(0, trains).forEach(train -> program.addRow(Program.Sense.EQUAL, 1));
    }

    List<TrainPath> paths() {
        return paths;
    }

    List<BitSet> cliques() {
        return cliqueRows.keySet().stream().map(cliques.all()::get).toList();
    }

    /** Adds a path, extends the cliques it joins and adds those it forms. Returns whether it was new and in time. */
    boolean add(TrainPath path, double timeLimitS) {
        var neighbours = new BitSet();
        for (int other = 0; other < paths.size(); other++) {
            neighbours.set(
                    other,
                    paths.get(other).train() == path.train() || PathConflicts.exist(conflicts, path, paths.get(other)));
        }
        Optional<List<Integer>> touched = paths.contains(path) ? Optional.empty() : cliques.add(neighbours, timeLimitS);
        if (touched.isEmpty()) {
            return false;
        }
        int column = program.addVariable(0, Double.POSITIVE_INFINITY, (double) path.cost());
        program.setCoefficient(path.train(), column, 1);
        paths.add(path);
        for (int number : touched.get()) {
            BitSet clique = cliques.all().get(number);
            Integer row = cliqueRows.get(number);
            if (row != null) {
                program.setCoefficient(row, column, 1);
            } else if (clique.stream().anyMatch(member -> paths.get(member).train() != path.train())) {
                int added = program.addRow(Program.Sense.AT_MOST, 1);
                clique.stream().forEach(member -> program.setCoefficient(added, member, 1));
                cliqueRows.put(number, added);
            }
        }
        return true;
    }

    /** Solves the linear relaxation. The number of a train's row is the train's own number. */
    Program.Result solve(double timeLimitS) {
        return program.solve(timeLimitS);
    }

    /** The cliques with a positive dual, as one train's pricing sees them. */
    List<CliquePricer.PricedClique> pricesFor(int train, Program.Result result) {
        List<CliquePricer.PricedClique> priced = new ArrayList<>();
        cliqueRows.forEach((number, row) -> {
            if (-result.dual(row) > ZERO) {
                List<TrainPath> others = cliques.all().get(number).stream()
                        .mapToObj(paths::get)
                        .filter(path -> path.train() != train)
                        .toList();
                priced.add(new CliquePricer.PricedClique(others, -result.dual(row)));
            }
        });
        return priced;
    }

    /** The statistics. A clique's dual is credited to a block at which the first two of its trains conflict. */
    SearchStatistics statistics(Program.Result result) {
        Map<Integer, Double> prices = new HashMap<>();
        cliqueRows.forEach((number, row) -> {
            if (-result.dual(row) > ZERO) {
                List<TrainPath> members =
                        cliques.all().get(number).stream().mapToObj(paths::get).toList();
                TrainPath other = members.stream()
                        .filter(path -> path.train() != members.get(0).train())
                        .findFirst()
                        .orElseThrow();
                List<Integer> blocks = new ArrayList<>();
                TrainPath one = members.get(0);
                PathConflicts.forEachConflict(
                        conflicts, one, other, (i, j, interval) -> blocks.add(interval.upperBlock()));
                prices.merge(blocks.get(0), -result.dual(row), Double::sum);
            }
        });
        double meanSize =
                cliques().stream().mapToInt(BitSet::cardinality).average().orElse(0);
        boolean integral = plan(result).isPresent();
        return new SearchStatistics(paths.size(), cliqueRows.size(), meanSize, integral, prices);
    }

    /** The plan, if the solution takes only whole paths. */
    Optional<List<TrainPath>> plan(Program.Result result) {
        List<Integer> taken = IntStream.range(0, paths.size())
                .filter(path -> result.value(path) > ZERO)
                .boxed()
                .toList();
        return taken.stream().allMatch(path -> result.value(path) > 1 - ZERO)
                ? Optional.of(taken.stream()
                        .map(paths::get)
                        .sorted(Comparator.comparingInt(TrainPath::train))
                        .toList())
                : Optional.empty();
    }

    @Override
    public void close() {
        program.close();
    }
}
