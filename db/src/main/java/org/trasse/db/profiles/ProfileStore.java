package org.trasse.db.profiles;

import static org.trasse.db.schema.Tables.AREA_CHANGE;
import static org.trasse.db.schema.Tables.BLOCK;
import static org.trasse.db.schema.Tables.DISPLIB_SOURCE;
import static org.trasse.db.schema.Tables.LEG;
import static org.trasse.db.schema.Tables.PROFILE;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.PROFILE_SET_WARNING;
import static org.trasse.db.schema.Tables.REFERENCE_STEP;
import static org.trasse.db.schema.Tables.TRAIN;
import static org.trasse.db.schema.Tables.WORK_SITE;

import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.trasse.db.datasets.Sources;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Pins;
import org.trasse.db.jdbc.Rows;
import org.trasse.db.schema.tables.records.ProfileSetRecord;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameters;
import org.trasse.model.history.ProfileSetSummary;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.run.GivenProblem;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;
import org.trasse.model.timetable.Traffic;

/** Reads the versions of an area's profiles, with their conflict intervals and reference timetable. */
public final class ProfileStore {
    private final DSLContext sql;
    private final Pins pins;

    public ProfileStore(DSLContext sql, Pins pins) {
        this.sql = sql;
        this.pins = pins;
    }

    /** Keeps a version from being pruned until the database is closed. Returns false if there is no such version. */
    public boolean pin(int id) {
        return pins.profileSet(id);
    }

    /** The id of the version with this hash, which thereby becomes the latest of its area. */
    public Optional<Integer> reuse(String hash) {
        return sql.update(PROFILE_SET)
                .set(PROFILE_SET.PREPARED_AT, DSL.field("clock_timestamp()", OffsetDateTime.class))
                .where(PROFILE_SET.HASH.eq(hash))
                .returning(PROFILE_SET.PROFILE_SET_ID)
                .fetchOptional(PROFILE_SET.PROFILE_SET_ID)
                .filter(this::pin);
    }

    /** For each area, the id of its latest version that has a reference timetable. */
    public Map<String, Integer> latestByArea() {
        return latestByArea(sql);
    }

    public static Map<String, Integer> latestByArea(DSLContext sql) {
        Map<String, Integer> latest = new TreeMap<>();
        sql.selectFrom(PROFILE_SET)
                .where(PROFILE_SET.FITTED_AT.isNotNull(), PROFILE_SET.SUPPLEMENTS_PROFILE_SET_ID.isNull())
                .orderBy(PROFILE_SET.PREPARED_AT)
                .forEach(row -> latest.put(row.getArea(), row.getProfileSetId()));
        return latest;
    }

    public String areaName(int id) {
        return header(id).getArea();
    }

    /** Whether a version is an imported problem file, and not made from an area file. */
    public boolean isProblem(int id) {
        return header(id).getFromProblem();
    }

    /** The text of a version that is a DISPLIB instance. */
    public Optional<String> displib(int id) {
        return sql.fetchOptional(DISPLIB_SOURCE, DISPLIB_SOURCE.PROFILE_SET_ID.eq(id))
                .map(row -> row.getJson());
    }

    /** For a set that was made for a situation, the one that it adds profiles to. */
    public Optional<Integer> addsTo(int id) {
        return Optional.ofNullable(header(id).getSupplementsProfileSetId());
    }

    /** For each work of the situation that a set was made for, the blocks to close while it lasts. */
    public List<List<Integer>> workSites(int id) {
        return sql.selectFrom(WORK_SITE)
                .where(WORK_SITE.PROFILE_SET_ID.eq(id))
                .orderBy(WORK_SITE.SEQ)
                .fetch(row -> List.of(row.getBlockNos()));
    }

    /** The area as its file defined it; nothing for a problem file, or where an earlier release did not store it. */
    public Optional<Area> area(int id) {
        return AreaTables.area(sql, id);
    }

    public Parameters parameters(int id) {
        return AreaTables.parameters(sql, id);
    }

    /** The datasets of a version that is made from an area file. */
    public Sources sources(int id) {
        return AreaTables.sources(sql, id);
    }

    public ProfileSetSummary summary(int id) {

        return new ProfileSetSummary(
                sql.fetchCount(BLOCK, BLOCK.PROFILE_SET_ID.eq(id)),
                sql.fetchCount(PROFILE, PROFILE.PROFILE_SET_ID.eq(id)),
                sql.fetchCount(PROFILE, PROFILE.PROFILE_SET_ID.eq(id), PROFILE.BASE_PROFILE_NO.isNotNull()),
                header(id).getConflictIntervals(),
                doubts(id),
                messages(id, PROFILE_SET_WARNING.LEFT_OUT.isFalse().andNot(PROFILE_SET_WARNING.DOUBT)),
                leftOut(id));
    }

    /** What casts doubt on a set's results. A set that was made for a situation has that of the set it adds to. */
    public List<String> doubts(int id) {
        return messages(addsTo(id).orElse(id), PROFILE_SET_WARNING.DOUBT.isTrue());
    }

    /** A sentence for each train that the set lacks. */
    public List<String> leftOut(int id) {
        return messages(addsTo(id).orElse(id), PROFILE_SET_WARNING.LEFT_OUT.isTrue());
    }

    private List<String> messages(int id, Condition kind) {
        return sql.selectFrom(PROFILE_SET_WARNING)
                .where(PROFILE_SET_WARNING.PROFILE_SET_ID.eq(id), kind)
                .orderBy(PROFILE_SET_WARNING.SEQ)
                .fetch(PROFILE_SET_WARNING.MESSAGE);
    }

    /** The numbers of all trains, in ascending order, or of those that are not of some kinds of traffic. */
    public List<Integer> trainsExcept(int id, Set<Traffic> excluded) {
        List<String> kinds = excluded.stream().map(Columns::text).toList();
        return sql.select(TRAIN.TRAIN_NO)
                .from(TRAIN)
                .where(TRAIN.PROFILE_SET_ID.eq(id), TRAIN.TRAFFIC.notIn(kinds))
                .orderBy(TRAIN.TRAIN_NO)
                .fetch(TRAIN.TRAIN_NO);
    }

    /** Some trains, by ascending number, and the profiles they use. A profile's id is its stored number. */
    public ProfileSet load(int id, List<Integer> trainNumbers) {
        return ProfileTables.load(sql, id, TrainTables.load(sql, id, trainNumbers));
    }

    /** All trains with their stops, and the points and blocks, but no legs and no profiles. That is enough to resolve names. */
    public ProfileSet outline(int id) {
        return ProfileTables.load(sql, id, TrainTables.load(sql, id, trainsExcept(id, Set.of()), Map.of()));
    }

    /** For a variant, the set that it is based on, unless that has been pruned. */
    public Optional<Integer> baseOfVariant(int id) {
        return Optional.ofNullable(header(id).getVariesProfileSetId());
    }

    /** A sentence for each change of a variant. Any other set has none. */
    public List<String> changes(int id) {
        return sql.fetch(AREA_CHANGE, AREA_CHANGE.PROFILE_SET_ID.eq(id))
                .sortAsc(AREA_CHANGE.SEQ)
                .getValues(AREA_CHANGE.DESCRIPTION);
    }

    /** The notice that a set's track data demands, or empty. */
    public String credit(int id) {
        return header(Objects.requireNonNullElse(header(id).getSupplementsProfileSetId(), id))
                .getCredit();
    }

    /** The surveyed track under a set. It is empty if the layout is derived from lines. */
    public TrackMap trackMap(int id) {
        return TrackMapTables.load(sql, id);
    }

    /** Like {@link #load}, with the reference timetable and without delays. */
    public Scenario scenario(int id, List<Integer> trainNumbers) {
        Map<Integer, List<Step>> steps = referencePaths(id);
        var reference = new Plan(trainNumbers.stream().map(steps::get).toList(), 0);
        return Scenario.undisturbed(id, load(id, trainNumbers), trainNumbers, reference);
    }

    /** Some trains of a version of either kind, by ascending number and without delays. */
    public RunInput input(int id, List<Integer> trainNumbers) {
        ProfileSetRecord header = header(id);
        if (!header.getFromProblem()) {
            return scenario(id, trainNumbers);
        }
        var problem = ProblemTables.load(sql, id, trainNumbers, profilesOf(id, trainNumbers));
        List<Integer> noDelays = Collections.nCopies(trainNumbers.size(), 0);
        return new GivenProblem(id, header.getArea(), problem, trainNumbers, noDelays);
    }

    /** The intervals between the profiles that {@link #input} gives for the same trains. */
    public ConflictTable conflicts(int id, List<Integer> trainNumbers) {
        return storesConflicts(id)
                ? ConflictTables.load(sql, id, profilesOf(id, trainNumbers))
                : conflictsOnDemand(load(id, trainNumbers));
    }

    /** Whether a version is a window of a live service. */
    public boolean isLive(int id) {
        return header(id).getLive();
    }

    /** A set that was made for a situation or by a live service stores no conflict intervals of its own. */
    public boolean storesConflicts(int id) {
        return addsTo(id).isEmpty() && !isLive(id);
    }

    public static ConflictTable conflictsOnDemand(ProfileSet set) {
        return ConflictTable.derivedFrom(set.problemOf(List.of()));
    }

    public boolean hasReference(int id) {
        return header(id).getFittedAt() != null;
    }

    /** The path of each train in the reference timetable, by ascending train number. */
    Map<Integer, List<Step>> referencePaths(int id) {
        return sql.selectFrom(REFERENCE_STEP)
                .where(REFERENCE_STEP.PROFILE_SET_ID.eq(id))
                .orderBy(REFERENCE_STEP.TRAIN_NO, REFERENCE_STEP.SEQ)
                .fetchGroups(REFERENCE_STEP.TRAIN_NO, row -> new Step(row.getLegNo(), row.getDepartureS()));
    }

    private ProfileSetRecord header(int id) {
        return sql.fetchSingle(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(id));
    }

    private int[] profilesOf(int id, List<Integer> trainNumbers) {
        var query = sql.selectDistinct(LEG.PROFILE_NO)
                .from(LEG)
                .where(LEG.PROFILE_SET_ID.eq(id), Rows.among(LEG.TRAIN_NO, trainNumbers));
        IntStream.Builder profiles = IntStream.builder();
        Rows.forEach(query.orderBy(LEG.PROFILE_NO), row -> profiles.add(row.getInt(1)));
        return profiles.build().toArray();
    }
}
