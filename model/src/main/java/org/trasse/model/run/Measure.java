package org.trasse.model.run;

import java.util.List;
import java.util.stream.Collectors;
import org.trasse.model.profile.ProfileSet;

/** One thing that a plan has a train do otherwise than the reference timetable. Points are given by code. */
public sealed interface Measure {
    /** Its name in JSON and in SQL. */
    String kind();

    /** Where it is taken, or where it begins. */
    String point();

    /** In a dispatcher's words. */
    String describe(ProfileSet set);

    /** One that applies from its point to another. */
    sealed interface Stretch extends Measure {
        String to();
    }

    /** It waits longer than it must, at a stop or before it enters the area. */
    record Held(String point, int seconds, boolean beforeEntry) implements Measure {
        @Override
        public String kind() {
            return "held";
        }

        @Override
        public String describe(ProfileSet set) {
            return "held " + seconds + " s " + (beforeEntry ? "before starting from " : "at ") + set.nameOf(point);
        }
    }

    /** It stops where it would run through. */
    record ExtraHalt(String point, String track, int seconds) implements Measure {
        @Override
        public String kind() {
            return "extraHalt";
        }

        @Override
        public String describe(ProfileSet set) {
            return "extra halt " + (seconds > 0 ? "of " + seconds + " s " : "")
                    + (track.isEmpty()
                            ? "on the open line before " + set.nameOf(point)
                            : "at " + set.nameOf(point) + ", track " + track);
        }
    }

    /** It runs through where the reference timetable has it wait for another train. */
    record NoHalt(String point) implements Measure {
        @Override
        public String kind() {
            return "noHalt";
        }

        @Override
        public String describe(ProfileSet set) {
            return "no operational halt at " + set.nameOf(point);
        }
    }

    /** It stands at another track. */
    record OtherPlatform(String point, String track, String insteadOf) implements Measure {
        @Override
        public String kind() {
            return "otherPlatform";
        }

        @Override
        public String describe(ProfileSet set) {
            return "track " + track + " instead of " + insteadOf + " at " + set.nameOf(point);
        }
    }

    /** It takes other lines between two stops. */
    record OtherRoute(String point, String to, List<Integer> lines) implements Stretch {
        @Override
        public String kind() {
            return "otherRoute";
        }

        @Override
        public String describe(ProfileSet set) {
            return "other route from " + set.nameOf(point) + " to " + set.nameOf(to) + ", by line "
                    + lines.stream().map(String::valueOf).collect(Collectors.joining(", "));
        }
    }

    /** It runs on the track of the other direction, for some of the way between two points. */
    record WrongTrack(String point, String to) implements Stretch {
        @Override
        public String kind() {
            return "wrongTrack";
        }

        @Override
        public String describe(ProfileSet set) {
            return "on the other track between " + set.nameOf(point) + " and " + set.nameOf(to);
        }
    }

    /** It runs at another pace between two stops, which need not be neighbours. */
    record OtherPace(String point, String to, boolean faster) implements Stretch {
        @Override
        public String kind() {
            return faster ? "faster" : "slower";
        }

        @Override
        public String describe(ProfileSet set) {
            return kind() + " from " + set.nameOf(point) + " to " + set.nameOf(to);
        }
    }
}
