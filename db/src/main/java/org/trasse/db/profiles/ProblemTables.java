package org.trasse.db.profiles;

import static java.util.Objects.requireNonNull;
import static org.trasse.db.profiles.SetRows.row;
import static org.trasse.db.schema.Tables.BLOCK;
import static org.trasse.db.schema.Tables.OWN_LEG;
import static org.trasse.db.schema.Tables.PROBLEM_CONNECTION;
import static org.trasse.db.schema.Tables.PROBLEM_LEG;
import static org.trasse.db.schema.Tables.PROFILE;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.TRAIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Rows;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;
import org.trasse.model.problem.TrainConnection.Side;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Pace;

/** Saves and loads a problem file as a profile set. */
final class ProblemTables {
    private static final String UNKNOWN = "unknown";

    private ProblemTables() {}

    static void save(DSLContext sql, int id, Problem problem) {
        var rows = new SetRows(sql, id);
        rows.write(
                BLOCK, problem.blocks(), (name, number) -> row(name, Block.Kind.UNKNOWN, "", 0, false, null, "", ""));
        rows.write(PROFILE, problem.profiles(), (profile, number) -> {
            int duration = profile.duration();
            return row(
                    "", "", "", 0, duration, duration, profile.halt(), 0, 0, 0, profile.id(), null, null, null, null);
        });
        rows.write(
                TRAIN,
                problem.trains(),
                (train, at) -> row(train.id(), "", "", UNKNOWN, "", List.of(), 0, null, null, ""));
        ProfileTables.analyzeParents(sql);
        ProfileTables.saveUses(sql, id, problem.profiles(), Sharing.none());
        saveLegs(sql, id, problem);
    }

    private static void saveLegs(DSLContext sql, int id, Problem problem) {
        var rows = new SetRows(sql, id);
        List<Train> trains = problem.trains();
        rows.writeChildren(
                OWN_LEG,
                trains.size(),
                train -> trains.get(train).legs(),
                leg -> row(leg.profile(), 0, false, Pace.BOOKED, false, false, leg.next(), false, 0));
        sql.execute("analyze own_leg");
        rows.writeChildren(PROBLEM_LEG, trains.size(), train -> legRows(trains.get(train)), columns -> columns);
        rows.write(PROBLEM_CONNECTION, problem.connections(), (each, seq) -> {
            Side feeder = each.feeder();
            Side onward = each.onward();
            return row(feeder.train(), feeder.legs(), onward.train(), onward.legs(), each.transferS(), each.cost());
        });
    }

    private static List<List<@Nullable Object>> legRows(Train train) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Leg leg : train.legs()) {
            boolean starts = train.start().contains(rows.size());
            Integer latest = unlessNever(leg.latest());
            Leg.Due due = leg.due();
            rows.add(row(
                    leg.id(), starts, leg.earliest(), latest, unlessNever(due.time()), due.weight(), due.penalty()));
        }
        return rows;
    }

    /** Some trains, by ascending number, and the profiles they use. */
    static Problem load(DSLContext sql, int id, List<Integer> trainNumbers, int[] profileNumbers) {
        Integer[] numbers = trainNumbers.toArray(Integer[]::new);
        Integer[] used = IntStream.of(profileNumbers).boxed().toArray(Integer[]::new);
        Map<Integer, List<Integer>> starts = new HashMap<>();
        Map<Integer, List<Leg>> legs = sql.select()
                .from(PROBLEM_LEG)
                .join(OWN_LEG)
                .using(PROBLEM_LEG.PROFILE_SET_ID, PROBLEM_LEG.TRAIN_NO, PROBLEM_LEG.LEG_NO)
                .where(PROBLEM_LEG.PROFILE_SET_ID.eq(id), Rows.among(PROBLEM_LEG.TRAIN_NO, List.of(numbers)))
                .orderBy(PROBLEM_LEG.TRAIN_NO, PROBLEM_LEG.LEG_NO)
                .fetchGroups(PROBLEM_LEG.TRAIN_NO, row -> {
                    if (row.get(PROBLEM_LEG.STARTS)) {
                        starts.computeIfAbsent(row.get(PROBLEM_LEG.TRAIN_NO), train -> new ArrayList<>())
                                .add(row.get(PROBLEM_LEG.LEG_NO));
                    }
                    int profile = Arrays.binarySearch(profileNumbers, row.get(OWN_LEG.PROFILE_NO));
                    int latest = Objects.requireNonNullElse(row.get(PROBLEM_LEG.LATEST_S), Leg.NEVER);
                    List<Integer> next = List.of(row.get(OWN_LEG.NEXT_LEG_NOS));
                    int dueS = Objects.requireNonNullElse(row.get(PROBLEM_LEG.DUE_S), Leg.NEVER);
                    var due = new Leg.Due(dueS, row.get(PROBLEM_LEG.WEIGHT), row.get(PROBLEM_LEG.PENALTY));
                    int earliest = row.get(PROBLEM_LEG.EARLIEST_S);
                    return new Leg(
                            row.get(PROBLEM_LEG.NAME), profile, earliest, latest, next, due, Leg.Preference.NONE);
                });
        Map<Integer, List<BlockUse>> uses = ProfileTables.uses(sql, id, used);
        List<String> blocks =
                ProfileTables.blocks(sql, id).stream().map(Block::name).toList();
        List<Profile> profiles = ProfileTables.profileRows(sql, id, used)
                .map(row -> new Profile(
                        row.getName(),
                        row.getDurationS(),
                        row.getHalt(),
                        uses.getOrDefault(row.getProfileNo(), List.of())));
        List<Train> trains = TrainTables.trainRows(sql, id, numbers)
                .map(row -> new Train(
                        row.getName(),
                        requireNonNull(legs.get(row.getTrainNo())),
                        requireNonNull(starts.get(row.getTrainNo()))));
        int ticksPerSecond =
                sql.fetchSingle(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(id)).getTicksPerSecond();
        return new Problem(blocks, profiles, trains, connections(sql, id, trainNumbers), ticksPerSecond);
    }

    private static List<TrainConnection> connections(DSLContext sql, int id, List<Integer> trainNumbers) {
        var table = PROBLEM_CONNECTION;
        var among =
                Rows.among(table.FEEDER_TRAIN_NO, trainNumbers).and(Rows.among(table.ONWARD_TRAIN_NO, trainNumbers));
        return sql.fetch(table, table.PROFILE_SET_ID.eq(id), among)
                .sortAsc(table.SEQ)
                .map(row -> {
                    var feeder = new Side(trainNumbers.indexOf(row.getFeederTrainNo()), List.of(row.getFeederLegNos()));
                    var onward = new Side(trainNumbers.indexOf(row.getOnwardTrainNo()), List.of(row.getOnwardLegNos()));
                    return new TrainConnection(feeder, onward, row.getTransferS(), row.getCost());
                });
    }

    private static @Nullable Integer unlessNever(int time) {
        return time == Leg.NEVER ? null : time;
    }
}
