package org.trasse.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.SituationFile;
import org.trasse.model.situation.Disturbance;
import org.trasse.workflow.Dispatch;
import org.trasse.workflow.LiveArea;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which trains run, and in what situation. */
final class ScenarioOptions {
    private static final int WARNINGS_SHOWN = 10;

    @Option(
            names = "--situation",
            order = 9,
            paramLabel = "FILE",
            description = "The operating situation, as docs/situation.md describes it.")
    private @Nullable Path situation;

    @Option(
            names = "--trains",
            order = 10,
            paramLabel = "N",
            description = "Take only the first N regional and long-distance trains.")
    private @Nullable Integer trains;

    @Mixin
    private DelayOptions delays;

    /**
     * Checks the options, and only then asks for the profile set and loads from it.
     *
     * @param alwaysDisturb whether delays are drawn even if neither an option asks for them nor a situation is given
     */
    Dispatch load(Context context, boolean alwaysDisturb, IntSupplier profileSet) {
        Disturbance disturbance = delays.disturbance(alwaysDisturb && situation == null);
        OptionalInt limit = trains == null ? OptionalInt.empty() : OptionalInt.of(trains);
        OptimizerOptions.require(limit.orElse(1) >= 1, "--trains", limit.orElse(1), "at least 1");
        SituationFile file = situation == null ? null : SituationFile.read(situation);
        int id = profileSet.getAsInt();
        var dispatch = new Dispatch(context.workflow(), id, trains(context, id, limit), disturbance, file);
        context.console().warn(dispatch.warnings(), WARNINGS_SHOWN, "give the positions of late trains to avoid most");
        return dispatch;
    }

    static List<Integer> trains(Context context, int profileSetId, OptionalInt limit) {
        List<Integer> numbers = context.workflow().trains(profileSetId, limit);
        if (numbers.size() < limit.orElse(0)) {
            context.console()
                    .note("Warning: the area has only " + numbers.size()
                            + " regional and long-distance trains; all of them run.");
        }
        return numbers;
    }

    static LiveArea live(Context context, int profileSetId, @Nullable SituationFile file) {
        LiveArea area = context.workflow().live(profileSetId, file);
        area.warnings().forEach(warning -> context.console().note("Warning: " + warning));
        return area;
    }
}
