package org.trasse.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Measure;

/** A dispatching measure in words and as JSON. */
final class MeasureReport {
    private MeasureReport() {}

    static Report of(ProfileSet set, Measure measure) {
        if (measure instanceof Measure.Held held) {
            return new Report(
                    "held " + held.seconds() + " s " + (held.beforeEntry() ? "before starting from " : "at ")
                            + set.nameOf(held.point()),
                    kind("held").put("at", held.point()).put("seconds", held.seconds()));
        }
        if (measure instanceof Measure.ExtraHalt halt) {
            return new Report(
                    "extra halt " + (halt.seconds() > 0 ? "of " + halt.seconds() + " s " : "")
                            + (halt.track().isEmpty()
                                    ? "on the open line before " + set.nameOf(halt.point())
                                    : "at " + set.nameOf(halt.point()) + ", track " + halt.track()),
                    kind("extraHalt")
                            .put("at", halt.point())
                            .put("track", halt.track())
                            .put("seconds", halt.seconds()));
        }
        if (measure instanceof Measure.NoHalt skipped) {
            return new Report(
                    "no operational halt at " + set.nameOf(skipped.point()),
                    kind("noHalt").put("at", skipped.point()));
        }
        if (measure instanceof Measure.OtherPlatform platform) {
            return new Report(
                    "track " + platform.track() + " instead of " + platform.insteadOf() + " at "
                            + set.nameOf(platform.point()),
                    kind("otherPlatform").put("at", platform.point()).put("track", platform.track()));
        }
        if (measure instanceof Measure.OtherRoute route) {
            return new Report(
                    "other route from " + set.nameOf(route.from()) + " to " + set.nameOf(route.to()) + ", by line "
                            + Report.joined(route.lines()),
                    kind("otherRoute").put("from", route.from()).put("to", route.to()));
        }
        if (measure instanceof Measure.WrongTrack wrong) {
            return new Report(
                    "on the other track between " + set.nameOf(wrong.from()) + " and " + set.nameOf(wrong.to()),
                    kind("wrongTrack").put("from", wrong.from()).put("to", wrong.to()));
        }
        var pace = (Measure.OtherPace) measure;
        String word = pace.faster() ? "faster" : "slower";
        return new Report(
                word + " from " + set.nameOf(pace.from()) + " to " + set.nameOf(pace.to()),
                kind(word).put("from", pace.from()).put("to", pace.to()));
    }

    private static ObjectNode kind(String kind) {
        return Report.object().put("kind", kind);
    }
}
