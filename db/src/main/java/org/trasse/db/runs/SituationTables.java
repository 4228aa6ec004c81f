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
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.problem.Plan;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.TrainConstraints;

/** Saves and loads the {@link Constraints} of a run with a situation. Trains are stored by their numbers in the profile set. */
final class SituationTables {
    private SituationTables() {}

    static void save(DSLContext sql, int id, Scenario scenario, Plan plan) {
        Constraints constraints = scenario.constraints();
        List<Integer> numbers = scenario.trainNumbers();
        Copy.into(
                sql,
                RUN_SITUATION,
                copy -> copy.row(
                        id, unlessNoTime(constraints.nowS()), constraints.objective(), constraints.cancelled()));
        Copy.each(sql, RUN_TRAIN_STATE, constraints.trains(), (copy, train, at) -> {
            copy.row(
                    id,
                    numbers.get(at),
                    train.weight(),
                    train.firstStop(),
                    train.lastStop(),
                    train.state().committed().size(),
                    train.state().originTrack(),
                    unlessNoTime(train.state().notBeforeS()));
        });
        Copy.each(sql, RUN_STOP_CHANGE, constraints.trains(), (copy, train, at) -> {
            Stream.concat(train.departuresS().keySet().stream(), train.tracks().keySet().stream())
                    .distinct()
                    .forEach(stop -> copy.row(
                            id,
                            numbers.get(at),
                            stop,
                            train.departuresS().get(stop),
                            train.tracks().get(stop)));
        });
        Copy.each(sql, RUN_CLOSURE, constraints.closures(), (copy, closure, seq) -> {
            copy.row(id, seq, closure.name(), closure.fromS(), closure.toS(), closure.blocks());
        });
        Copy.each(sql, RUN_CONNECTION, constraints.connections(), (copy, connection, seq) -> {
            copy.row(
                    id,
                    seq,
                    numbers.get(connection.feeder()),
                    connection.feederStop(),
                    numbers.get(connection.onward()),
                    connection.onwardStop(),
                    connection.transferS(),
                    connection.cost(),
                    scenario.keeps(plan, connection));
        });
        Copy.each(sql, RUN_EXIT_CONNECTION, constraints.exitConnections(), (copy, exit, seq) -> {
            copy.row(id, seq, numbers.get(exit.train()), exit.bufferS(), exit.cost(), scenario.keeps(plan, exit));
        });
        Copy.each(sql, RUN_TURNAROUND, constraints.turnarounds(), (copy, turn, seq) -> {
            copy.row(id, seq, numbers.get(turn.arriving()), numbers.get(turn.leaving()), turn.leastS());
        });
    }

    /** The input of a run in its situation, or as it is if the run had none. */
    static Scenario load(DSLContext sql, int id, Scenario input, Plan plan) {
        List<Integer> numbers = input.trainNumbers();
        return sql.fetchOptional(RUN_SITUATION, RUN_SITUATION.RUN_ID.eq(id))
                .map(situation -> input.under(new Constraints(
                        true,
                        Objects.requireNonNullElse(situation.getNowS(), Constraints.NO_TIME),
                        Columns.constant(Objective.class, situation.getObjective()),
                        trains(sql, id, numbers, plan),
                        sql.selectFrom(RUN_CLOSURE)
                                .where(RUN_CLOSURE.RUN_ID.eq(id))
                                .orderBy(RUN_CLOSURE.SEQ)
                                .fetch(row -> new Constraints.Closure(
                                        row.getName(), row.getFromS(), row.getToS(), List.of(row.getBlockNos()))),
                        sql.selectFrom(RUN_CONNECTION)
                                .where(RUN_CONNECTION.RUN_ID.eq(id))
                                .orderBy(RUN_CONNECTION.SEQ)
                                .fetch(row -> new Constraints.Connection(
                                        numbers.indexOf(row.getFeederTrainNo()),
                                        row.getFeederStopSeq(),
                                        numbers.indexOf(row.getOnwardTrainNo()),
                                        row.getOnwardStopSeq(),
                                        row.getTransferS(),
                                        row.getCost())),
                        sql.selectFrom(RUN_EXIT_CONNECTION)
                                .where(RUN_EXIT_CONNECTION.RUN_ID.eq(id))
                                .orderBy(RUN_EXIT_CONNECTION.SEQ)
                                .fetch(row -> new Constraints.ExitConnection(
                                        numbers.indexOf(row.getTrainNo()), row.getBufferS(), row.getCost())),
                        sql.selectFrom(RUN_TURNAROUND)
                                .where(RUN_TURNAROUND.RUN_ID.eq(id))
                                .orderBy(RUN_TURNAROUND.SEQ)
                                .fetch(row -> new Constraints.Turnaround(
                                        numbers.indexOf(row.getArrivingTrainNo()),
                                        numbers.indexOf(row.getLeavingTrainNo()),
                                        row.getLeastS())),
                        List.of(situation.getCancelledTrains()))))
                .orElse(input);
    }

    private static List<TrainConstraints> trains(DSLContext sql, int id, List<Integer> numbers, Plan plan) {
        Map<Integer, Map<Integer, Integer>> departuresS = new HashMap<>();
        Map<Integer, Map<Integer, String>> tracks = new HashMap<>();
        sql.selectFrom(RUN_STOP_CHANGE).where(RUN_STOP_CHANGE.RUN_ID.eq(id)).forEach(row -> {
            Optional.ofNullable(row.getDepartureS())
                    .ifPresent(timeS -> departuresS
                            .computeIfAbsent(row.getTrainNo(), train -> new HashMap<>())
                            .put(row.getStopSeq(), timeS));
            Optional.ofNullable(row.getTrack())
                    .ifPresent(track -> tracks.computeIfAbsent(row.getTrainNo(), train -> new HashMap<>())
                            .put(row.getStopSeq(), track));
        });
        return sql.selectFrom(RUN_TRAIN_STATE)
                .where(RUN_TRAIN_STATE.RUN_ID.eq(id))
                .orderBy(RUN_TRAIN_STATE.TRAIN_NO)
                .fetch(row -> new TrainConstraints(
                        row.getWeight(),
                        row.getFirstStopSeq(),
                        row.getLastStopSeq(),
                        departuresS.getOrDefault(row.getTrainNo(), Map.of()),
                        tracks.getOrDefault(row.getTrainNo(), Map.of()),
                        new TrainConstraints.State(
                                plan.paths()
                                        .get(numbers.indexOf(row.getTrainNo()))
                                        .subList(0, row.getCommittedSteps()),
                                row.getOriginTrack(),
                                Objects.requireNonNullElse(row.getNotBeforeS(), Constraints.NO_TIME))));
    }

    private static @Nullable Integer unlessNoTime(int timeS) {
        return timeS == Constraints.NO_TIME ? null : timeS;
    }
}
