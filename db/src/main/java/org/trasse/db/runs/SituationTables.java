package org.trasse.db.runs;

import static org.trasse.db.schema.Tables.RUN_CLOSURE;
import static org.trasse.db.schema.Tables.RUN_CONNECTION;
import static org.trasse.db.schema.Tables.RUN_EXIT_CONNECTION;
import static org.trasse.db.schema.Tables.RUN_SITUATION;
import static org.trasse.db.schema.Tables.RUN_STOP_CHANGE;
import static org.trasse.db.schema.Tables.RUN_TRAIN_STATE;
import static org.trasse.db.schema.Tables.RUN_TURNAROUND;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Constraints.Closure;
import org.trasse.model.situation.Constraints.Connection;
import org.trasse.model.situation.Constraints.ExitConnection;
import org.trasse.model.situation.Constraints.Turnaround;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.Services;
import org.trasse.model.situation.TrainConstraints;

/** Saves and loads the {@link Constraints} of a run with a situation. Trains are stored by their numbers in the profile set. */
final class SituationTables {
    private SituationTables() {}

    static void save(DSLContext sql, int id, Scenario scenario, Plan plan) {
        Constraints constraints = scenario.constraints().unsettled();
        List<Integer> numbers = scenario.trainNumbers();
        Integer nowS = unlessNoTime(constraints.nowS());
        Copy.into(sql, RUN_SITUATION, copy -> copy.row(id, nowS, constraints.objective(), constraints.cancelled()));
        Copy.each(sql, RUN_TRAIN_STATE, constraints.trains(), (copy, train, at) -> {
            int number = numbers.get(at);
            int committed = train.state().committed().size();
            String track = train.state().originTrack();
            Integer notBeforeS = unlessNoTime(train.state().notBeforeS());
            copy.row(id, number, train.weight(), train.firstStop(), train.lastStop(), committed, track, notBeforeS);
        });
        Copy.each(sql, RUN_STOP_CHANGE, constraints.trains(), (copy, train, at) -> {
            Set<Integer> stops = new TreeSet<>(train.departuresS().keySet());
            stops.addAll(train.tracks().keySet());
            stops.addAll(train.nextStops().keySet());
            for (int stop : stops) {
                copy.row(
                        id,
                        numbers.get(at),
                        stop,
                        train.departuresS().get(stop),
                        train.tracks().get(stop),
                        train.nextStops().get(stop));
            }
        });
        Copy.each(sql, RUN_CLOSURE, constraints.closures(), (copy, closure, seq) -> {
            copy.row(id, seq, closure.name(), closure.fromS(), closure.toS(), closure.blocks());
        });
        Copy.each(sql, RUN_CONNECTION, constraints.connections(), (copy, each, seq) -> {
            int feeder = numbers.get(each.feeder());
            int onward = numbers.get(each.onward());
            boolean kept = scenario.keeps(plan, each);
            copy.row(
                    id, seq, feeder, each.feederStop(), onward, each.onwardStop(), each.transferS(), each.cost(), kept);
        });
        Copy.each(sql, RUN_EXIT_CONNECTION, constraints.exitConnections(), (copy, exit, seq) -> {
            copy.row(id, seq, numbers.get(exit.train()), exit.bufferS(), exit.cost(), scenario.keeps(plan, exit));
        });
        Copy.each(sql, RUN_TURNAROUND, constraints.turnarounds(), (copy, turn, seq) -> {
            copy.row(id, seq, numbers.get(turn.arriving()), numbers.get(turn.leaving()), turn.leastS());
        });
    }

    /** The input of a run in its situation, or as it is if the run had none. */
    static Scenario load(RunRows rows, Scenario input, Plan plan) {
        var situations = rows.of(RUN_SITUATION.RUN_ID);
        if (situations.isEmpty()) {
            return input;
        }
        var situation = situations.get(0);
        List<Integer> numbers = input.trainNumbers();
        List<Closure> closures = rows.of(RUN_CLOSURE.RUN_ID)
                .map(row -> new Closure(row.getName(), row.getFromS(), row.getToS(), List.of(row.getBlockNos())));
        List<Connection> connections = rows.of(RUN_CONNECTION.RUN_ID).map(row -> {
            int feeder = numbers.indexOf(row.getFeederTrainNo());
            int onward = numbers.indexOf(row.getOnwardTrainNo());
            return new Connection(
                    feeder, row.getFeederStopSeq(), onward, row.getOnwardStopSeq(), row.getTransferS(), row.getCost());
        });
        List<ExitConnection> exits = rows.of(RUN_EXIT_CONNECTION.RUN_ID)
                .map(row -> new ExitConnection(numbers.indexOf(row.getTrainNo()), row.getBufferS(), row.getCost()));
        List<Turnaround> turns = rows.of(RUN_TURNAROUND.RUN_ID)
                .map(row -> new Turnaround(
                        numbers.indexOf(row.getArrivingTrainNo()),
                        numbers.indexOf(row.getLeavingTrainNo()),
                        row.getLeastS()));
        int nowS = Objects.requireNonNullElse(situation.getNowS(), Constraints.NO_TIME);
        Objective objective = Columns.constant(Objective.class, situation.getObjective());
        List<TrainConstraints> trains = trains(rows, numbers, plan);
        List<String> cancelled = List.of(situation.getCancelledTrains());
        return input.under(new Constraints(
                true,
                nowS,
                objective,
                trains,
                closures,
                connections,
                exits,
                turns,
                cancelled,
                OrderBook.EMPTY,
                Services.AS_BOOKED));
    }

    private static List<TrainConstraints> trains(RunRows rows, List<Integer> numbers, Plan plan) {
        var changes = rows.of(RUN_STOP_CHANGE.RUN_ID).intoGroups(RUN_STOP_CHANGE.TRAIN_NO, row -> row);
        return rows.of(RUN_TRAIN_STATE.RUN_ID).map(row -> {
            Map<Integer, Integer> departuresS = new HashMap<>();
            Map<Integer, String> tracks = new HashMap<>();
            Map<Integer, Integer> nextStops = new HashMap<>();
            for (var change : changes.getOrDefault(row.getTrainNo(), List.of())) {
                Optional.ofNullable(change.getDepartureS())
                        .ifPresent(timeS -> departuresS.put(change.getStopSeq(), timeS));
                Optional.ofNullable(change.getTrack()).ifPresent(track -> tracks.put(change.getStopSeq(), track));
                Optional.ofNullable(change.getNextStopSeq())
                        .ifPresent(next -> nextStops.put(change.getStopSeq(), next));
            }
            List<Step> path = plan.paths().get(numbers.indexOf(row.getTrainNo()));
            int notBeforeS = Objects.requireNonNullElse(row.getNotBeforeS(), Constraints.NO_TIME);
            var state = new TrainConstraints.State(
                    path.subList(0, Math.min(path.size(), row.getCommittedSteps())), row.getOriginTrack(), notBeforeS);
            return new TrainConstraints(
                    row.getWeight(),
                    row.getFirstStopSeq(),
                    row.getLastStopSeq(),
                    departuresS,
                    tracks,
                    nextStops,
                    state);
        });
    }

    private static @Nullable Integer unlessNoTime(int timeS) {
        return timeS == Constraints.NO_TIME ? null : timeS;
    }
}
