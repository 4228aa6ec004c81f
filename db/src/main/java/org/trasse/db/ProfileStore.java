package org.trasse.db;

import static org.trasse.db.schema.Tables.BLOCK;
import static org.trasse.db.schema.Tables.LEG;
import static org.trasse.db.schema.Tables.PROFILE;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.PROFILE_SET_PARAMETER;
import static org.trasse.db.schema.Tables.PROFILE_SET_SOURCE;
import static org.trasse.db.schema.Tables.PROFILE_SET_WARNING;
import static org.trasse.db.schema.Tables.REFERENCE_STEP;
import static org.trasse.db.schema.Tables.TRAIN;

import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.ProfilePair;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.timetable.Traffic;

/** Versions of an area's profiles, with their conflict intervals and reference timetable. */
public final class ProfileStore {
    private final DSLContext sql;

    /** What a profile set was made from, and what preprocessing had to say. */
    public record Origin(
            String hash,
            List<DatasetStore.Dataset> datasets,
            Parameters parameters,
            List<String> warnings,
            List<String> leftOut) {}

    /** The size of a stored profile set, and what preprocessing had to say. */
    public record Summary(
            int blocks, int profiles, int conflictIntervals, List<String> warnings, List<String> leftOut) {}

    ProfileStore(DSLContext sql) {
        this.sql = sql;
    }

    /** The id of the version with this hash, which thereby becomes the latest of its area. */
    public Optional<Integer> reuse(String hash) {
        return sql.update(PROFILE_SET)
                .set(PROFILE_SET.PREPARED_AT, DSL.field("clock_timestamp()", OffsetDateTime.class))
                .where(PROFILE_SET.HASH.eq(hash))
                .returning(PROFILE_SET.PROFILE_SET_ID)
                .fetchOptional(PROFILE_SET.PROFILE_SET_ID);
    }

    /** For each area, the id of its latest version that has a reference timetable. */
    public Map<String, Integer> latestByArea() {
        Map<String, Integer> latest = new TreeMap<>();
        sql.selectFrom(PROFILE_SET)
                .where(PROFILE_SET.FITTED_AT.isNotNull())
                .orderBy(PROFILE_SET.PREPARED_AT)
                .forEach(row -> latest.put(row.getArea(), row.getProfileSetId()));
        return latest;
    }

    /** Saves a version in one transaction, taking the conflict intervals as they are computed, and returns its id. */
    public int save(Origin origin, ProfileSet set, Stream<ProfilePair> conflicts) {
        sql.transaction(configuration -> {
            DSLContext transaction = configuration.dsl();
            transaction
                    .insertInto(
                            PROFILE_SET,
                            PROFILE_SET.AREA,
                            PROFILE_SET.HASH,
                            PROFILE_SET.SERVICE_DAY,
                            PROFILE_SET.TIME_ZONE)
                    .values(
                            set.area(),
                            origin.hash(),
                            set.clock().day(),
                            set.clock().zone().getId())
                    .onConflictDoNothing()
                    .returning(PROFILE_SET.PROFILE_SET_ID)
                    .fetchOptional(PROFILE_SET.PROFILE_SET_ID)
                    .ifPresent(id -> {
                        saveOrigin(transaction, id, origin);
                        ProfileTables.save(transaction, id, set);
                        TrainTables.save(transaction, id, set.trains());
                        int intervals = ConflictTables.save(transaction, id, conflicts);
                        transaction
                                .update(PROFILE_SET)
                                .set(PROFILE_SET.CONFLICT_INTERVALS, intervals)
                                .where(PROFILE_SET.PROFILE_SET_ID.eq(id))
                                .execute();
                        transaction.execute(
                                "analyze profile, profile_point, block_use, conflict_interval, leg, leg_successor");
                    });
        });
        return reuse(origin.hash()).orElseThrow();
    }

    public Summary summary(int id) {
        Map<Boolean, List<String>> messages = sql.selectFrom(PROFILE_SET_WARNING)
                .where(PROFILE_SET_WARNING.PROFILE_SET_ID.eq(id))
                .orderBy(PROFILE_SET_WARNING.SEQ)
                .fetchGroups(PROFILE_SET_WARNING.LEFT_OUT, PROFILE_SET_WARNING.MESSAGE);
        return new Summary(
                sql.fetchCount(BLOCK, BLOCK.PROFILE_SET_ID.eq(id)),
                sql.fetchCount(PROFILE, PROFILE.PROFILE_SET_ID.eq(id)),
                sql.fetchSingle(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(id)).getConflictIntervals(),
                messages.getOrDefault(false, List.of()),
                messages.getOrDefault(true, List.of()));
    }

    /** The kind of traffic of each train, by train number. */
    public List<Traffic> traffic(int id) {
        return sql.select(TRAIN.TRAFFIC)
                .from(TRAIN)
                .where(TRAIN.PROFILE_SET_ID.eq(id))
                .orderBy(TRAIN.TRAIN_NO)
                .fetch(row -> Columns.constant(Traffic.class, row.value1()));
    }

    /** Some trains, by ascending number, and the profiles they use. A profile's id is its stored number. */
    public ProfileSet load(int id, List<Integer> trainNumbers) {
        return ProfileTables.load(sql, id, TrainTables.load(sql, id, trainNumbers));
    }

    /** Like {@link #load}, with the reference timetable and without delays. */
    public Scenario scenario(int id, List<Integer> trainNumbers) {
        Map<Integer, List<Step>> steps = sql.selectFrom(REFERENCE_STEP)
                .where(REFERENCE_STEP.PROFILE_SET_ID.eq(id))
                .orderBy(REFERENCE_STEP.TRAIN_NO, REFERENCE_STEP.SEQ)
                .fetchGroups(REFERENCE_STEP.TRAIN_NO, row -> new Step(row.getLegNo(), row.getDepartureS()));
        var reference = new Plan(trainNumbers.stream().map(steps::get).toList(), 0);
        return new Scenario(
                id, load(id, trainNumbers), trainNumbers, reference, Collections.nCopies(trainNumbers.size(), 0));
    }

    /** The stored intervals between the profiles that {@link #load} gives for the same trains. */
    public ConflictTable conflicts(int id, List<Integer> trainNumbers) {
        int[] profiles = Arrays.stream(sql.selectDistinct(LEG.PROFILE_NO)
                        .from(LEG)
                        .where(
                                LEG.PROFILE_SET_ID.eq(id),
                                LEG.TRAIN_NO.eq(DSL.any(trainNumbers.toArray(Integer[]::new))))
                        .orderBy(LEG.PROFILE_NO)
                        .fetchArray(LEG.PROFILE_NO))
                .mapToInt(Integer::intValue)
                .toArray();
        return ConflictTables.load(sql, id, profiles);
    }

    public boolean hasReference(int id) {
        return sql.fetchExists(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(id), PROFILE_SET.FITTED_AT.isNotNull());
    }

    /** Stores the paths of all trains as the reference timetable, unless the version has one. */
    public void saveReference(int id, Plan reference) {
        sql.transaction(configuration -> {
            int claimed = configuration
                    .dsl()
                    .update(PROFILE_SET)
                    .set(PROFILE_SET.FITTED_AT, DSL.currentOffsetDateTime())
                    .where(PROFILE_SET.PROFILE_SET_ID.eq(id), PROFILE_SET.FITTED_AT.isNull())
                    .execute();
            if (claimed > 0) {
                Copy.into(
                        configuration.dsl(),
                        REFERENCE_STEP,
                        copy -> Copy.numbered(
                                reference.paths(),
                                (path, train) -> Copy.numbered(
                                        path, (step, seq) -> copy.row(id, train, seq, step.leg(), step.departure()))));
            }
        });
    }

    private static void saveOrigin(DSLContext sql, int id, Origin origin) {
        Copy.into(
                sql,
                PROFILE_SET_SOURCE,
                copy -> origin.datasets().stream().distinct().forEach(dataset -> copy.row(id, dataset.id())));
        Copy.into(
                sql,
                PROFILE_SET_PARAMETER,
                copy -> Stream.of(Parameter.values())
                        .forEach(parameter -> copy.row(
                                id, parameter.key(), origin.parameters().get(parameter))));
        Copy.into(sql, PROFILE_SET_WARNING, copy -> {
            Copy.numbered(origin.warnings(), (message, seq) -> copy.row(id, seq, message, false));
            Copy.numbered(
                    origin.leftOut(),
                    (message, seq) -> copy.row(id, origin.warnings().size() + seq, message, true));
        });
    }
}
