package org.trasse.db.profiles;

import static org.trasse.db.profiles.SetRows.row;
import static org.trasse.db.schema.Tables.AREA_POINT;
import static org.trasse.db.schema.Tables.BLOCK;
import static org.trasse.db.schema.Tables.BLOCK_USE;
import static org.trasse.db.schema.Tables.OWN_BLOCK_USE;
import static org.trasse.db.schema.Tables.OWN_PROFILE_POINT;
import static org.trasse.db.schema.Tables.OWN_PROFILE_TRACE;
import static org.trasse.db.schema.Tables.PROFILE;
import static org.trasse.db.schema.Tables.PROFILE_POINT;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.PROFILE_TRACE;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jooq.DSLContext;
import org.jooq.Result;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.jdbc.Rows;
import org.trasse.db.schema.tables.records.ProfileRecord;
import org.trasse.db.schema.tables.records.ProfileSetRecord;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.ProfileTrace;

/** Saves and loads the points, blocks and profiles of a {@link ProfileSet}. */
final class ProfileTables {
    private ProfileTables() {}

    static void save(DSLContext sql, int id, ProfileSet set, SetHashes hashes, Sharing sharing) {
        Copy.each(sql, AREA_POINT, List.copyOf(set.points().entrySet()), (copy, point, position) -> {
            Coordinate at = point.getValue().coordinate();
            copy.row(id, point.getKey(), point.getValue().name(), Columns.latitude(at), Columns.longitude(at));
        });
        var rows = new SetRows(sql, id);
        rows.write(BLOCK, set.blocks(), (b, number) -> {
            Integer inBase = sharing.block(b.name());
            return row(b.name(), b.kind(), b.point(), b.lengthM(), b.derived(), inBase, b.track(), b.towards());
        });
        List<Course> courses = set.courses();
        rows.write(
                PROFILE,
                courses,
                (course, number) -> row(
                        course.trainType(),
                        course.fromTrack(),
                        course.toTrack(),
                        course.lengthM(),
                        course.runningS(),
                        set.profiles().get(number).duration(),
                        set.profiles().get(number).halt(),
                        course.entrySpeedKmh(),
                        course.topSpeedKmh(),
                        course.exitSpeedKmh(),
                        null,
                        hashes.profile(number),
                        sharing.profile(number),
                        lineNames(course),
                        course.trace().rails().isEmpty()
                                ? null
                                : Rows.array(course.trace().rails())));
        analyzeParents(sql);
        rows.writeChildren(
                OWN_PROFILE_POINT,
                courses.size(),
                number ->
                        sharing.profile(number) == null ? courses.get(number).waypoints() : List.<Course.Waypoint>of(),
                at -> row(at.point(), at.line().number(), at.distanceM(), at.timeS(), at.speedKmh()));
        Copy.each(sql, OWN_PROFILE_TRACE, courses, (copy, course, number) -> {
            if (sharing.profile(number) == null) {
                ProfileTrace trace = course.trace();
                int[] speeds = Rows.array(trace.speeds());
                copy.row(id, number, speeds, Rows.array(trace.limits()), Rows.array(trace.extents()));
            }
        });
        saveUses(sql, id, set.profiles(), sharing);
    }

    /** The name of the line at each waypoint, or null if all lines have numbers. */
    private static @Nullable List<String> lineNames(Course course) {
        List<String> names =
                course.waypoints().stream().map(at -> at.line().name()).toList();
        return names.stream().allMatch(String::isEmpty) ? null : names;
    }

    /** Foreign keys are checked by cached plans, and the views join these tables. Both must know of the new set. */
    static void analyzeParents(DSLContext sql) {
        sql.execute("analyze train, area_point, block, profile (profile_set_id, profile_no, base_profile_no)");
    }

    static void saveUses(DSLContext sql, int id, List<Profile> profiles, Sharing sharing) {
        IntFunction<List<BlockUse>> ownUses =
                number -> sharing.profile(number) == null ? profiles.get(number).uses() : List.of();
        var rows = new SetRows(sql, id);
        rows.writeChildren(
                OWN_BLOCK_USE, profiles.size(), ownUses, use -> row(use.block(), use.from(), use.to(), use.held()));
    }

    static Map<Integer, List<BlockUse>> uses(DSLContext sql, int id, Integer[] profiles) {
        return Rows.grouped(
                sql.select(BLOCK_USE.PROFILE_NO, BLOCK_USE.BLOCK_NO, BLOCK_USE.FROM_S, BLOCK_USE.TO_S, BLOCK_USE.HELD)
                        .from(BLOCK_USE)
                        .where(BLOCK_USE.PROFILE_SET_ID.eq(id), Rows.among(BLOCK_USE.PROFILE_NO, List.of(profiles)))
                        .orderBy(BLOCK_USE.PROFILE_NO, BLOCK_USE.SEQ),
                row -> new BlockUse(row.getInt(2), row.getInt(3), row.getInt(4), row.getBoolean(5)));
    }

    /** Loads the profiles that the trains use, and renumbers their legs to positions among those. */
    static ProfileSet load(DSLContext sql, int id, List<AreaTrain> trains) {
        Integer[] numbers = trains.stream()
                .flatMap(train -> train.legs().stream())
                .map(LegOption::profile)
                .distinct()
                .sorted()
                .toArray(Integer[]::new);
        Map<Integer, List<BlockUse>> uses = uses(sql, id, numbers);
        Map<Integer, List<Course.Waypoint>> waypoints = waypoints(sql, id, numbers);
        Map<Integer, ProfileTrace> traces = new HashMap<>();
        var trace = PROFILE_TRACE;
        var query = sql.select(trace.PROFILE_NO, trace.SPEEDS, trace.LIMITS, trace.EXTENTS)
                .from(trace)
                .where(trace.PROFILE_SET_ID.eq(id), Rows.among(trace.PROFILE_NO, List.of(numbers)));
        Rows.forEach(
                query, row -> traces.put(row.getInt(1), trace(row.getString(2), row.getString(3), row.getString(4))));
        List<Profile> profiles = new ArrayList<>();
        List<Course> courses = new ArrayList<>();
        for (ProfileRecord row : profileRows(sql, id, numbers)) {
            int number = row.getProfileNo();
            List<BlockUse> own = uses.getOrDefault(number, List.of());
            profiles.add(new Profile(Integer.toString(number), row.getDurationS(), row.getHalt(), own));
            courses.add(new Course(
                    row.getTrainType(),
                    row.getFromTrack(),
                    row.getToTrack(),
                    row.getLengthM(),
                    row.getRunningS(),
                    row.getEntrySpeedKmh(),
                    row.getTopSpeedKmh(),
                    row.getExitSpeedKmh(),
                    withLineNames(waypoints.getOrDefault(number, List.of()), row.getLineNames()),
                    withRails(traces.getOrDefault(number, ProfileTrace.NONE), row.getRails())));
        }
        Map<String, ProfileSet.Place> points = new HashMap<>();
        for (var row : sql.fetch(AREA_POINT, AREA_POINT.PROFILE_SET_ID.eq(id))) {
            Coordinate at = Columns.coordinate(row.getLatitude(), row.getLongitude());
            points.put(row.getPointCode(), new ProfileSet.Place(row.getName(), at));
        }

        ProfileSetRecord header = sql.fetchSingle(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(id));
        List<AreaTrain> renumbered = trains.stream()
                .map(train -> train.withLegs(train.legs().stream()
                        .map(leg -> leg.withProfile(Arrays.binarySearch(numbers, leg.profile())))
                        .toList()))
                .toList();
        var clock = new AreaClock(header.getServiceDay(), ZoneId.of(header.getTimeZone()));
        return new ProfileSet(header.getArea(), clock, points, blocks(sql, id), profiles, courses, renumbered);
    }

    private static ProfileTrace trace(String speeds, String limits, String extents) {
        return new ProfileTrace(Rows.integers(speeds), Rows.integers(limits), Rows.integers(extents), List.of());
    }

    private static ProfileTrace withRails(ProfileTrace trace, Integer @Nullable [] rails) {
        return rails == null
                ? trace
                : new ProfileTrace(trace.speeds(), trace.limits(), trace.extents(), List.of(rails));
    }

    static Result<ProfileRecord> profileRows(DSLContext sql, int id, Integer[] numbers) {
        return sql.fetch(PROFILE, PROFILE.PROFILE_SET_ID.eq(id), Rows.among(PROFILE.PROFILE_NO, List.of(numbers)))
                .sortAsc(PROFILE.PROFILE_NO);
    }

    static List<Block> blocks(DSLContext sql, int id) {
        return sql.fetch(BLOCK, BLOCK.PROFILE_SET_ID.eq(id))
                .sortAsc(BLOCK.BLOCK_NO)
                .map(row -> {
                    Block.Kind kind = Columns.constant(Block.Kind.class, row.getKind());
                    String point = row.getPointCode();
                    String towards = row.getTowardsCode();
                    return new Block(
                            row.getName(), kind, point, row.getTrack(), towards, row.getLengthM(), row.getDerived());
                });
    }

    private static Map<Integer, List<Course.Waypoint>> waypoints(DSLContext sql, int id, Integer[] numbers) {
        var p = PROFILE_POINT;
        var query = sql.select(p.PROFILE_NO, p.POINT_CODE, p.LINE_NO, p.DISTANCE_M, p.TIME_S, p.SPEED_KMH)
                .from(p)
                .where(p.PROFILE_SET_ID.eq(id), Rows.among(p.PROFILE_NO, List.of(numbers)));
        return Rows.grouped(query.orderBy(p.PROFILE_NO, p.SEQ), row -> {
            LineId line = LineId.numbered(row.getInt(3));
            return new Course.Waypoint(row.getString(2), line, row.getInt(4), row.getInt(5), row.getDouble(6));
        });
    }

    private static List<Course.Waypoint> withLineNames(List<Course.Waypoint> waypoints, String @Nullable [] names) {
        for (int i = 0; names != null && i < names.length; i++) {
            Course.Waypoint at = waypoints.get(i);
            var line = new LineId(at.line().number(), names[i]);
            waypoints.set(i, new Course.Waypoint(at.point(), line, at.distanceM(), at.timeS(), at.speedKmh()));
        }
        return waypoints;
    }
}
