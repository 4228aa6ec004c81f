package org.trasse.cli.options;

import static org.trasse.cli.options.OptionCheck.require;

import java.util.Optional;
import org.trasse.cli.console.Report;
import org.trasse.web.WebApp;
import picocli.CommandLine.Option;

/** The options of the commands that serve the web app. */
public final class ServerOptions {
    private static final int LAST_PORT = 65_535;
    private static final int LONGEST_QUEUE = 100;

    @Option(
            names = "--host",
            order = 41,
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: 127.0.0.1).")
    private String host = "127.0.0.1";

    @Option(
            names = "--port",
            order = 42,
            paramLabel = "PORT",
            description = "The port; 0 for any that is free (default: 8080).")
    private int port = 8080;

    @Option(
            names = "--max-time-limit",
            order = 43,
            paramLabel = "SECONDS",
            description = "The longest that a request may ask for (default: 60).")
    private double longestS = 60;

    @Option(
            names = "--queue",
            order = 44,
            paramLabel = "N",
            description = "How many solves may wait while one runs (default: 8).")
    private int queue = 8;

    public WebApp.Options options(int threads) {
        require(port >= 0 && port <= LAST_PORT, "--port", port, "from 0 to " + LAST_PORT);
        require(longestS >= 1 && longestS <= 3600, "--max-time-limit", longestS, "from 1 second to an hour");
        require(queue >= 0 && queue <= LONGEST_QUEUE, "--queue", queue, "from 0 to " + LONGEST_QUEUE);
        String token = Optional.ofNullable(System.getenv("TRASSE_TOKEN"))
                .filter(text -> !text.isBlank())
                .orElse(null);
        return new WebApp.Options(host, port, token, longestS, queue, threads);
    }

    /** Says where the app is. */
    public Report address(WebApp app) {
        String url = "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + app.port() + "/";
        return new Report(
                "Trasse is at " + url + " until Ctrl-C.", Report.object().put("url", url));
    }
}
