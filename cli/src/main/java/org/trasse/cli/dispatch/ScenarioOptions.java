package org.trasse.cli.dispatch;

import static org.trasse.cli.options.OptionCheck.require;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.options.DelayOptions;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.dispatch.ScenarioRequest;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which trains run, and in what situation. */
final class ScenarioOptions {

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

    /** With {@code drawByDefault}, delays are drawn even if no option asks for them, unless a situation is given. */
    ScenarioRequest request(AreaRef area, boolean drawByDefault) {
        Disturbance disturbance = delays.disturbance(drawByDefault && situation == null);
        OptionalInt limit = trains == null ? OptionalInt.empty() : OptionalInt.of(trains);
        require(limit.orElse(1) >= 1, "--trains", limit.orElse(1), "at least 1");
        return new ScenarioRequest(area, limit, disturbance, situation);
    }
}
