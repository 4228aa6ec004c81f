package org.trasse.cli.options;

import static org.trasse.cli.options.OptionCheck.require;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trasse.model.situation.Disturbance;
import picocli.CommandLine.Option;

/** The options that draw delays. */
public final class DelayOptions {

    @Option(names = "--seed", order = 11, paramLabel = "S", description = "Draw the entry delays with this seed.")
    private @Nullable Long seed;

    @Option(
            names = "--delayed-share",
            order = 12,
            paramLabel = "SHARE",
            description = "The chance that a train enters late (default: 0.2).")
    private @Nullable Double delayedShare;

    @Option(
            names = "--mean-delay",
            order = 13,
            paramLabel = "SECONDS",
            description = "The mean delay of the late trains (default: 300).")
    private @Nullable Double meanDelayS;

    /** How delays are drawn. It is null if no option asks for delays, unless {@code always} is set. */
    @Nullable
    public Disturbance disturbance(boolean always) {
        return always || seed != null || delayedShare != null || meanDelayS != null ? disturbance() : null;
    }

    public Disturbance disturbance() {
        double share = Objects.requireNonNullElse(delayedShare, Disturbance.PAPER_SHARE);
        double meanS = Objects.requireNonNullElse(meanDelayS, Disturbance.PAPER_MEAN_S);
        require(share >= 0 && share <= 1, "--delayed-share", share, "from 0 to 1");
        require(meanS >= 0 && meanS <= Disturbance.LONGEST_MEAN_S, "--mean-delay", meanS, "from 0 seconds to a day");
        return new Disturbance(Objects.requireNonNullElse(seed, 1L), share, meanS);
    }
}
