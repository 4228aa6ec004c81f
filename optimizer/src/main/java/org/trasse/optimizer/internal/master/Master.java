package org.trasse.optimizer.internal.master;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.trasse.model.search.SearchStatistics;
import org.trasse.optimizer.internal.cuts.Clique;
import org.trasse.optimizer.internal.cuts.FractionalColumn;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Program;

/**
 * The restricted master problem of a group of trains, as a linear program: choose fractions of paths at least cost,
 * which sum to 1 for each train and to at most 1 in each clique. One thread at a time may use it.
 *
 * <p>Each train also has an expensive artificial column that occupies nothing, so the program is feasible under any
 * branching decisions. Columns and rows that have long been idle are removed, which keeps each solve quick.
 */
public final class Master implements AutoCloseable {
    private static final double ZERO = 1e-7;
    /** Duals are rounded down to multiples of this. Sums of them are then exact, and so is the bound. */
    private static final double DUAL_STEP = 0x1p-16;

    private static final int IDLE_SOLVES = 3;
    private static final double IDLE_SHARE = 0.3;
    private static final int SMALL_PROGRAM = 60;

    private final Backend backend;
    private final List<Integer> trains;
    private final Map<Integer, Integer> trainRows = new HashMap<>();
    private final Map<TrainPath, Column> columns = new LinkedHashMap<>();
    private final Map<Clique, Row> rows = new LinkedHashMap<>();

    private final Map<Integer, List<Clique>> forbiddenByTrain = new HashMap<>();

    /** A train's artificial column costs its centre plus the allowance. No train's dual can exceed that. */
    private final double[] centres;

    private double allowance;
    private @Nullable Program program;
    private int solves;
    private int newPaths;
    private int newCliques;
    private long cliqueMembers;
    private Map<Clique, Double> lastDuals = Map.of();

    private static final class Column {
        final TrainPath path;
        int number;
        int lastUsed;
        boolean forbidden;

        Column(TrainPath path) {
            this.path = path;
        }
    }

    private static final class Row {
        final Clique clique;
        final List<Column> members = new ArrayList<>();

        int number;
        int lastUsed;

        Row(Clique clique) {
            this.clique = clique;
        }
    }

    /**
     * An optimal solution.
     *
     * @param trainDuals by the train's position in the group
     * @param cliqueDuals the cliques with a positive dual
     * @param usesArtificial whether some train's artificial column has a positive value
     */
    public record LpSolution(
            double value,
            List<FractionalColumn> columns,
            List<Double> trainDuals,
            Map<Clique, Double> cliqueDuals,
            boolean usesArtificial) {}

    public Master(Backend backend, List<Integer> trains, double artificialCost) {
        this.backend = backend;
        this.trains = trains;
        centres = new double[trains.size()];
        allowance = artificialCost;
        trains.forEach(train -> trainRows.put(train, trainRows.size()));
    }

    public List<Integer> trains() {
        return trains;
    }

    /** The paths in the program now. */
    public Set<TrainPath> paths() {
        return Collections.unmodifiableSet(columns.keySet());
    }

    public Set<Clique> cliques() {
        return Collections.unmodifiableSet(rows.keySet());
    }

    /** The cliques with a positive dual in the last solution. */
    public Map<Clique, Double> lastDuals() {
        return lastDuals;
    }

    /** Counts the columns and cliques that have entered since the last call, and resets the counts. */
    public SearchStatistics takeStatistics() {
        var statistics = new SearchStatistics(
                newPaths, newCliques, (double) cliqueMembers / Math.max(1, newCliques), true, Map.of());
        newPaths = 0;
        newCliques = 0;
        cliqueMembers = 0;
        return statistics;
    }

    public boolean hasDecisions() {
        return !forbiddenByTrain.isEmpty();
    }

    List<Clique> forbiddenCliques(int train) {
        return forbiddenByTrain.getOrDefault(train, List.of());
    }

    /** Returns whether the path is new to the program. */
    public boolean add(TrainPath path) {
        var column = new Column(path);
        if (columns.putIfAbsent(path, column) != null) {
            return false;
        }

        newPaths++;
        column.lastUsed = solves;
        column.forbidden = isForbidden(path);
        if (program != null) {
            install(program, column);
        }
        for (Row row : rows.values()) {
            if (row.clique.contains(path)) {
                row.members.add(column);
                if (program != null) {
                    program.setCoefficient(row.number, column.number, 1);
                }
            }
        }
        return true;
    }

    /** Returns whether the clique is new to the program. */
    public boolean add(Clique clique) {
        var row = new Row(clique);
        if (rows.putIfAbsent(clique, row) != null) {
            return false;
        }
        row.lastUsed = solves;

        columns.values().stream().filter(column -> clique.contains(column.path)).forEach(row.members::add);
        newCliques++;
        cliqueMembers += row.members.size();
        if (program != null) {
            install(program, row);
        }
        return true;
    }

    /** Replaces the branching decisions in force. */
    public void restrict(List<BranchingDecision> decisions) {
        forbiddenByTrain.clear();
        for (BranchingDecision decision : decisions) {
            trains.stream()
                    .filter(decision::appliesTo)
                    .forEach(train -> forbiddenByTrain
                            .computeIfAbsent(train, key -> new ArrayList<>())
                            .add(decision.clique()));
        }
        for (Column column : columns.values()) {
            if (column.forbidden != isForbidden(column.path)) {
                column.forbidden = !column.forbidden;
                if (program != null) {
                    program.setUpperBound(column.number, upperBound(column));
                }
            }
        }
    }

    /** Restores the columns and the binding cliques of an earlier solution. */
    public void resume(LpSolution earlier) {
        earlier.columns().forEach(column -> add(column.path()));
        earlier.cliqueDuals().keySet().forEach(this::add);
        earlier.columns().forEach(column -> requireNonNull(columns.get(column.path())).lastUsed = solves);
        earlier.cliqueDuals().keySet().forEach(clique -> requireNonNull(rows.get(clique)).lastUsed = solves);
    }

    void raiseArtificialCost(double factor) {
        allowance *= factor;
        updateArtificialCosts();
    }

    /**
     * Stabilises the duals by a box (Marsten, Hogan and Blankenship): each train's may rise only so far above an earlier one.
     * Column generation widens the box if the artificial columns are still used in the end.
     */
    public void keepDualsNear(List<Double> trainDuals, double rise) {
        Arrays.setAll(centres, trainDuals::get);
        allowance = rise;
        updateArtificialCosts();
    }

    private void updateArtificialCosts() {
        for (int train = 0; program != null && train < centres.length; train++) {
            program.setCost(train, centres[train] + allowance);
        }
    }

    /** Solves the linear program. Returns nothing if time runs out or the solver fails. */
    Optional<LpSolution> solve(double timeLimitS) {
        Program.Result result = program().solve(timeLimitS);
        if (result.status() != Program.Status.OPTIMAL) {
            // A basis that has gone bad numerically is the usual cause, and a fresh program has none.
            close();
            result = program().solve(timeLimitS);
            if (result.status() != Program.Status.OPTIMAL) {
                return Optional.empty();
            }
        }
        solves++;
        List<FractionalColumn> support = new ArrayList<>();
        for (Column column : columns.values()) {
            if (result.value(column.number) > ZERO && !column.forbidden) {
                support.add(new FractionalColumn(column.path, result.value(column.number)));
                column.lastUsed = solves;
            }
        }
        Map<Clique, Double> prices = new LinkedHashMap<>();
        for (Row row : rows.values()) {
            double price = Math.floor((ZERO - result.dual(row.number)) / DUAL_STEP) * DUAL_STEP;
            if (price > 0) {
                prices.put(row.clique, price);
                row.lastUsed = solves;
            }
        }
        lastDuals = prices;
        List<Double> trainDuals = new ArrayList<>();
        boolean usesArtificial = false;
        for (int train = 0; train < trains.size(); train++) {
            trainDuals.add(result.dual(train));
            usesArtificial |= result.value(train) > ZERO;
        }
        return Optional.of(new LpSolution(result.objective(), support, trainDuals, prices, usesArtificial));
    }

    /** Removes idle columns and rows once there are many. Pricing and separation find them again if needed. */
    void removeIdle() {
        Predicate<Column> idleColumn = column -> solves - column.lastUsed > IDLE_SOLVES;
        Predicate<Row> idleRow = row -> solves - row.lastUsed > IDLE_SOLVES;
        long idle = columns.values().stream().filter(idleColumn).count()
                + rows.values().stream().filter(idleRow).count();
        if (idle > SMALL_PROGRAM && idle > IDLE_SHARE * (columns.size() + rows.size())) {
            rows.values().removeIf(idleRow);
            rows.values().forEach(row -> row.members.removeIf(idleColumn));
            columns.values().removeIf(idleColumn);
            close();
        }
    }

    /** Frees the solver's memory. The master stays usable. */
    @Override
    public void close() {
        if (program != null) {
            program.close();
            program = null;
        }
    }

    private Program program() {
        Program built = program;
        if (built == null) {
            built = backend.linearProgram();
            for (int train = 0; train < trains.size(); train++) {
                int row = built.addRow(Program.Sense.EQUAL, 1);
                built.setCoefficient(
                        row, built.addVariable(0, Double.POSITIVE_INFINITY, centres[train] + allowance), 1);
            }
            for (Column column : columns.values()) {
                install(built, column);
            }
            for (Row row : rows.values()) {
                install(built, row);
            }
            program = built;
        }
        return built;
    }

    private void install(Program target, Column column) {
        column.number = target.addVariable(0, upperBound(column), (double) column.path.cost());
        target.setCoefficient(requireNonNull(trainRows.get(column.path.train())), column.number, 1);
    }

    private static void install(Program target, Row row) {
        row.number = target.addRow(Program.Sense.AT_MOST, 1);
        row.members.forEach(column -> target.setCoefficient(row.number, column.number, 1));
    }

    /** An allowed column has no upper bound, because a bound of 1 would absorb part of the rows' duals. */
    private static double upperBound(Column column) {
        return column.forbidden ? 0 : Double.POSITIVE_INFINITY;
    }

    private boolean isForbidden(TrainPath path) {
        for (Clique clique : forbiddenCliques(path.train())) {
            if (clique.contains(path)) {
                return true;
            }
        }
        return false;
    }
}
