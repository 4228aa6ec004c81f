package org.trasse.cli.options;

import static org.trasse.cli.options.OptionCheck.require;

import java.util.List;
import java.util.Locale;
import org.trasse.model.search.Settings;
import picocli.CommandLine.Option;

/** The limit on each train's routes, which the paper calls the reduction index k. */
public final class RouteOptions {
    private static final int MOST = 100_000;

    @Option(
            names = "--k",
            order = 19,
            paramLabel = "K",
            description = "Keep the profiles of each train's K shortest routes, and of its booked one (default: all).")
    private String limit = "all";

    public Settings applyTo(Settings settings) {
        return settings.withRouteLimit(parse(limit));
    }

    public static int parse(String text) {
        if (List.of("all", "unlimited", "inf").contains(text.strip().toLowerCase(Locale.ROOT))) {
            return Settings.UNLIMITED;
        }
        int k = text.strip().matches("\\d{1,6}") ? Integer.parseInt(text.strip()) : 0;
        require(k >= 1 && k <= MOST, "--k", text, "from 1 to " + MOST + ", or all");
        return k;
    }
}
