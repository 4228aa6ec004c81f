package org.trasse.optimizer.internal.master;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.CliqueCover;
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.path.PathConflicts;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Program;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * Picks one path for each train from those generated so far, as an integer program over maximal cliques of whole
 * paths. Such cliques reach across blocks and are stronger than any at one place, but hold only for the given paths.
 */
public final class IntegerMaster {
    private IntegerMaster() {}

    /** The conflict graph: paths are adjacent if their conflict intervals say so, or if they are of one train. */
    public static BitSet[] conflictGraph(List<TrainPath> paths, ConflictTable conflicts) {
        BitSet[] adjacent = Stream.generate(BitSet::new).limit(paths.size()).toArray(BitSet[]::new);
        for (int a = 0; a < paths.size(); a++) {
            Workers.checkStopped();
            for (int b = 0; b < a; b++) {
                if (paths.get(a).train() == paths.get(b).train()
                        || PathConflicts.exist(conflicts, paths.get(a), paths.get(b))) {
                    adjacent[a].set(b);
                    adjacent[b].set(a);
                }
            }
        }
        return adjacent;
    }

    /** Maximal cliques that together cover every conflict. Listing all maximal cliques could take exponential time. */
    public static List<BitSet> coveringCliques(List<TrainPath> paths, BitSet[] adjacent) {
        BitSet[] uncovered = new BitSet[adjacent.length];
        for (int path = 0; path < adjacent.length; path++) {
            int train = paths.get(path).train();
            uncovered[path] = new BitSet();
            adjacent[path].stream()
                    .filter(other -> paths.get(other).train() != train)
                    .forEach(uncovered[path]::set);
        }
        return CliqueCover.of(adjacent, uncovered);
    }

    /**
     * The cheapest choice found, by train.
     *
     * @param start a conflict-free choice among the paths
     * @param workLimit see {@link Program#limitWork}
     */
    public static List<TrainPath> solve(
            Backend backend,
            List<TrainPath> paths,
            Collection<BitSet> cliques,
            List<TrainPath> start,
            OptionalDouble workLimit,
            double timeLimitS) {
        try (Program program = backend.integerProgram(Backend.Structure.PACKING)) {
            Map<Integer, Integer> trainRows = new HashMap<>();
            for (TrainPath path : paths) {
                int variable = program.addVariable(0, 1, (double) path.cost());
                int row = trainRows.computeIfAbsent(path.train(), train -> program.addRow(Program.Sense.EQUAL, 1));
                program.setCoefficient(row, variable, 1);
            }
            for (BitSet clique : cliques) {
                int row = program.addRow(Program.Sense.AT_MOST, 1);
                clique.stream().forEach(path -> program.setCoefficient(row, path, 1));
            }
            Set<TrainPath> chosen = new HashSet<>(start);
            program.suggest(paths.stream()
                    .mapToDouble(path -> chosen.contains(path) ? 1 : 0)
                    .toArray());
            workLimit.ifPresent(program::limitWork);
            Program.Result result = program.solve(timeLimitS);
            return !result.hasSolution()
                    ? start
                    : IntStream.range(0, paths.size())
                            .filter(path -> result.value(path) > 0.5)
                            .mapToObj(paths::get)
                            .sorted(Comparator.comparingInt(TrainPath::train))
                            .toList();
        }
    }
}
