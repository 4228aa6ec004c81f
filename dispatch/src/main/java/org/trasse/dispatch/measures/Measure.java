package org.trasse.dispatch.measures;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trasse.model.profile.ProfileSet;

/**
 * One thing that a plan has a train do otherwise than the reference timetable. Points are given by code. Each kind is a
 * record here, which says all that tables, pages, JSON and SQL show of it; {@link MeasureFinder} finds them in a plan.
 */
sealed interface Measure {
    /** Its name in JSON and in SQL. */
    String kind();

    /** Where it is taken, or where it begins. */
    String point();

    /** A few words for a table. */
    String text(ProfileSet set);

    /** What the train does, as the predicate of a sentence. */
    String action(ProfileSet set);

    /** Its keys and values in JSON. */
    List<Map.Entry<String, ?>> details();

    /** Whether the train stands, rather than takes another way or pace. */
    default boolean isWait() {
        return false;
    }

    /** The end of its sentence if nothing is in the train's way. */
    default String withoutCause() {
        return "which fits the rest of its path; no single train is in the way";
    }

    /** A measure that applies from its point to another. */
    sealed interface EnRoute extends Measure {
        String to();

        default String fromTo(ProfileSet set) {
            return " from " + set.nameOf(point()) + " to " + set.nameOf(to());
        }

        @Override
        default List<Map.Entry<String, ?>> details() {
            return List.of(entry("from", point()), entry("to", to()));
        }
    }

    /** The train waits longer than it must, at a stop or before it enters the area. */
    record Held(String point, int seconds, boolean beforeEntry) implements Measure {
        @Override
        public String kind() {
            return "held";
        }

        @Override
        public String text(ProfileSet set) {
            return "held " + seconds + " s " + (beforeEntry ? "before starting from " : "at ") + set.nameOf(point);
        }

        @Override
        public String action(ProfileSet set) {
            return "waits " + seconds + " s " + (beforeEntry ? "at its start in " : "in ") + set.nameOf(point);
        }

        @Override
        public List<Map.Entry<String, ?>> details() {
            return List.of(entry("at", point), entry("seconds", seconds));
        }

        @Override
        public boolean isWait() {
            return true;
        }
    }

    /** The train stops where it would run through. */
    record ExtraHalt(String point, String track, int seconds) implements Measure {
        @Override
        public String kind() {
            return "extraHalt";
        }

        @Override
        public String text(ProfileSet set) {
            return halt(set, "at " + set.nameOf(point) + ", track ");
        }

        @Override
        public String action(ProfileSet set) {
            return "makes an " + halt(set, "in " + set.nameOf(point) + " on track ");
        }

        @Override
        public List<Map.Entry<String, ?>> details() {
            return List.of(entry("at", point), entry("track", track), entry("seconds", seconds));
        }

        @Override
        public boolean isWait() {
            return true;
        }

        private String halt(ProfileSet set, String inStation) {
            return "extra halt " + (seconds > 0 ? "of " + seconds + " s " : "")
                    + (track.isEmpty() ? "on the open line before " + set.nameOf(point) : inStation + track);
        }
    }

    /** The train runs through where the reference timetable has it wait for another. */
    record NoHalt(String point) implements Measure {
        @Override
        public String kind() {
            return "noHalt";
        }

        @Override
        public String text(ProfileSet set) {
            return "no operational halt at " + set.nameOf(point);
        }

        @Override
        public String action(ProfileSet set) {
            return "runs through " + set.nameOf(point);
        }

        @Override
        public List<Map.Entry<String, ?>> details() {
            return List.of(entry("at", point));
        }

        @Override
        public String withoutCause() {
            return "where it need not wait as in the timetable";
        }
    }

    /** The train stands at another track. */
    record OtherPlatform(String point, String track, String insteadOf) implements Measure {
        @Override
        public String kind() {
            return "otherPlatform";
        }

        @Override
        public String text(ProfileSet set) {
            return "track " + track + " instead of " + insteadOf + " at " + set.nameOf(point);
        }

        @Override
        public String action(ProfileSet set) {
            return "takes track " + track + " in " + set.nameOf(point) + " instead of " + insteadOf;
        }

        @Override
        public List<Map.Entry<String, ?>> details() {
            return List.of(entry("at", point), entry("track", track));
        }
    }

    /** The train takes other lines between two stops. */
    record OtherRoute(String point, String to, List<String> lines) implements EnRoute {
        @Override
        public String kind() {
            return "otherRoute";
        }

        @Override
        public String text(ProfileSet set) {
            return "other route" + fromTo(set) + ", by line " + String.join(", ", lines);
        }

        @Override
        public String action(ProfileSet set) {
            return "takes line" + (lines.size() > 1 ? "s " : " ") + String.join(", ", lines) + fromTo(set);
        }
    }

    /** The train takes other lines between two stops, because its own is closed. */
    record Diverted(String point, String to, List<String> lines, List<String> reversals) implements EnRoute {
        @Override
        public String kind() {
            return "diverted";
        }

        @Override
        public String text(ProfileSet set) {
            return "diverted" + fromTo(set) + ", by line " + String.join(", ", lines)
                    + (reversals.isEmpty()
                            ? ""
                            : ", reversing at "
                                    + reversals.stream().map(set::nameOf).collect(Collectors.joining(" and ")));
        }

        @Override
        public String action(ProfileSet set) {
            return "is " + text(set);
        }
    }

    /**
     * The train does not make all its stops, or makes them with another vehicle.
     *
     * @param words the measure for a table, which also reads well after "is"
     */
    record OfService(String kind, String point, String words, List<Map.Entry<String, ?>> details, String withoutCause)
            implements Measure {
        @Override
        public String text(ProfileSet set) {
            return words;
        }

        @Override
        public String action(ProfileSet set) {
            return "is " + words;
        }
    }

    /** The train runs on the track of the other direction, for some of the way between two points. */
    record WrongTrack(String point, String to) implements EnRoute {
        @Override
        public String kind() {
            return "wrongTrack";
        }

        @Override
        public String text(ProfileSet set) {
            return "on the other track between " + set.nameOf(point) + " and " + set.nameOf(to);
        }

        @Override
        public String action(ProfileSet set) {
            return "uses the other track on its way" + fromTo(set);
        }
    }

    /** The train runs at another pace between two stops, which need not be neighbours. */
    record OtherPace(String point, String to, boolean faster) implements EnRoute {
        @Override
        public String kind() {
            return faster ? "faster" : "slower";
        }

        @Override
        public String text(ProfileSet set) {
            return kind() + fromTo(set);
        }

        @Override
        public String action(ProfileSet set) {
            return "runs " + text(set);
        }

        @Override
        public String withoutCause() {
            return faster ? "to gain time" : EnRoute.super.withoutCause();
        }
    }
}
