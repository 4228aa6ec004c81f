package org.trasse.optimizer.internal.master;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trasse.model.search.SearchStatistics;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Program;

/**
 * The restricted master problem of a group of trains: choose fractions of paths, one whole for each train and at most
 * one from each clique, at least cost.
 *
 * <p>Each train also has a stand-in path that occupies nothing and is very dear, so the program is feasible whatever
 * is banned. Paths and cliques that have long been idle leave the program, which keeps each solve quick.
 */
public final class Master implements AutoCloseable {
    private static final double ZERO = 1e-7;
    /** Duals are rounded down to multiples of this. Sums of them are then exact, and so is the bound. */
    private static final double DUAL_STEP = 0x1p-16;

    private static final int IDLE_SOLVES = 6;
    private static final double IDLE_SHARE = 0.3;
    private static final int SMALL_PROGRAM = 60;

    private final Backend backend;
    private final List<Integer> trains;
    private final Map<Integer, Integer> trainRows = new HashMap<>();
    private final Map<TrainPath, Column> columns = new LinkedHashMap<>();
    private final Map<Clique, Row> rows = new LinkedHashMap<>();

    private Map<Integer, List<Clique>> bans = Map.of();

    private double standInCost;
    private @Nullable Program program;
    private int solves;
    private int newPaths;
    private int newCliques;
    private long cliqueMembers;
    private Map<Clique, Double> lastPrices = Map.of();

    private static final class Column {
        final TrainPath path;
        int number;
        int lastUsed;
        boolean banned;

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
     * @param cliquePrices the cliques with a positive dual
     * @param usesStandIn whether some train is not wholly on real paths
     */
    public record Relaxed(
            double value,
            List<Share> shares,
            List<Double> trainDuals,
            Map<Clique, Double> cliquePrices,
            boolean usesStandIn) {}

    public Master(Backend backend, List<Integer> trains, double standInCost) {
        this.backend = backend;
        this.trains = trains;
        this.standInCost = standInCost;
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
    public Map<Clique, Double> lastPrices() {
        return lastPrices;
    }

    /** The paths and cliques that have entered since this was last asked, each clique with the paths that it had then. */
    public SearchStatistics takeEffort() {
        var effort = new SearchStatistics(
                newPaths, newCliques, (double) cliqueMembers / Math.max(1, newCliques), true, Map.of());
        newPaths = 0;
        newCliques = 0;
        cliqueMembers = 0;
        return effort;
    }

    boolean isRestricted() {
        return bans.values().stream().anyMatch(own -> !own.isEmpty());
    }

    List<Clique> bansOf(int train) {
        return bans.getOrDefault(train, List.of());
    }

    /** Returns whether the path is new to the program. */
    public boolean add(TrainPath path) {
        var column = new Column(path);
        if (columns.putIfAbsent(path, column) != null) {
            return false;
        }

        newPaths++;
        column.lastUsed = solves;
        column.banned = isBanned(path);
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

    /** Replaces the bans in force. */
    public void restrict(List<Ban> newBans) {
        bans = trains.stream()
                .collect(Collectors.toMap(
                        train -> train,
                        train -> newBans.stream()
                                .filter(ban -> ban.appliesTo(train))
                                .map(Ban::clique)
                                .toList()));
        for (Column column : columns.values()) {
            if (column.banned != isBanned(column.path)) {
                column.banned = !column.banned;
                if (program != null) {
                    program.setUpperBound(column.number, upperBound(column));
                }
            }
        }
    }

    /** Brings back what an earlier solution was made of. */
    public void resume(Relaxed earlier) {
        earlier.shares().forEach(share -> add(share.path()));
        earlier.cliquePrices().keySet().forEach(this::add);
        earlier.shares().forEach(share -> requireNonNull(columns.get(share.path())).lastUsed = solves);
        earlier.cliquePrices().keySet().forEach(clique -> requireNonNull(rows.get(clique)).lastUsed = solves);
    }

    public void raiseStandInCost(double factor) {
        standInCost *= factor;
        close();
    }

    /** Nothing if time runs out or the solver fails. */
    public Optional<Relaxed> solve(double timeLimitS) {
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
        List<Share> shares = new ArrayList<>();
        for (Column column : columns.values()) {
            if (result.value(column.number) > ZERO && !column.banned) {
                shares.add(new Share(column.path, result.value(column.number)));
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
        lastPrices = prices;
        List<Double> trainDuals = new ArrayList<>();
        boolean usesStandIn = false;
        for (int train = 0; train < trains.size(); train++) {
            trainDuals.add(result.dual(train));
            usesStandIn |= result.value(train) > ZERO;
        }
        return Optional.of(new Relaxed(result.objective(), shares, trainDuals, prices, usesStandIn));
    }

    /** Drops idle paths and cliques once they are a good part of the program. Pricing and separation find them again. */
    public void tidy() {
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
                built.setCoefficient(
                        built.addRow(Program.Sense.EQUAL, 1),
                        built.addVariable(0, Double.POSITIVE_INFINITY, standInCost),
                        1);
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

    /** Not 1: a bound on a column would take part of the dual that belongs to the rows. */
    private static double upperBound(Column column) {
        return column.banned ? 0 : Double.POSITIVE_INFINITY;
    }

    private boolean isBanned(TrainPath path) {
        for (Clique clique : bansOf(path.train())) {
            if (clique.contains(path)) {
                return true;
            }
        }
        return false;
    }
}
