package org.trasse.web;

import java.util.stream.Collectors;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Cause;
import org.trasse.model.run.Measure;
import org.trasse.model.run.Measures;

/** Tells a measure, with its reason, as a whole sentence. */
final class Sentences {
    private Sentences() {}

    static String of(ProfileSet set, String train, Measures.Taken taken) {
        return train + " " + action(set, taken.measure()) + reason(taken) + ".";
    }

    private static String action(ProfileSet set, Measure measure) {
        String place = set.nameOf(measure.point());
        if (measure instanceof Measure.Held held) {
            return "waits " + held.seconds() + " s " + (held.beforeEntry() ? "at its start in " : "in ") + place;
        }
        if (measure instanceof Measure.ExtraHalt halt) {
            return "makes an extra halt " + (halt.seconds() > 0 ? "of " + halt.seconds() + " s " : "")
                    + (halt.track().isEmpty()
                            ? "on the open line before " + place
                            : "in " + place + " on track " + halt.track());
        }
        if (measure instanceof Measure.OtherPlatform platform) {
            return "takes track " + platform.track() + " in " + place + " instead of " + platform.insteadOf();
        }
        if (!(measure instanceof Measure.Stretch stretch)) {
            return "runs through " + place;
        }
        String way = " from " + place + " to " + set.nameOf(stretch.to());
        if (measure instanceof Measure.OtherRoute route) {
            return "takes line" + (route.lines().size() > 1 ? "s " : " ")
                    + route.lines().stream().map(String::valueOf).collect(Collectors.joining(", ")) + way;
        }
        return (measure instanceof Measure.WrongTrack ? "uses the other track on its way" : "runs " + measure.kind())
                + way;
    }

    private static String reason(Measures.Taken taken) {
        Measure measure = taken.measure();
        Cause cause = taken.cause();
        boolean waits = measure instanceof Measure.Held || measure instanceof Measure.ExtraHalt;
        if (cause != null) {
            return cause.kind() == Cause.Kind.TRAIN && !waits
                    ? ", to keep clear of " + cause.name()
                    : " " + cause.describe();
        }
        if (measure instanceof Measure.NoHalt) {
            return ", where it need not wait as in the timetable";
        }
        return measure instanceof Measure.OtherPace pace && pace.faster()
                ? ", to gain time"
                : ", which fits the rest of its path; no single train is in the way";
    }
}
