package org.trasse.cli.dispatch;

import static org.trasse.cli.options.OptionCheck.require;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.ThreadOptions;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.web.WebApp;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trasse serve}. */
@Command(
        name = "serve",
        header = "Serve the web app and its JSON API.",
        description =
                "It keeps profiles and solver warm until Ctrl-C. On any address but loopback it needs TRASSE_TOKEN.",
        footer = {"%nExample:", "  trasse serve --port 8080"})
public final class ServeCommand extends Subcommand {
    private static final int LAST_PORT = 65_535;
    private static final int LONGEST_QUEUE = 100;

    @Option(
            names = "--host",
            order = 1,
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: 127.0.0.1).")
    private String host = "127.0.0.1";

    @Option(
            names = "--port",
            order = 2,
            paramLabel = "PORT",
            description = "The port; 0 for any that is free (default: 8080).")
    private int port = 8080;

    @Option(
            names = "--max-time-limit",
            order = 3,
            paramLabel = "SECONDS",
            description = "The longest that a request may ask for (default: 60).")
    private double longestS = 60;

    @Option(
            names = "--queue",
            order = 4,
            paramLabel = "N",
            description = "How many solves may wait while one runs (default: 8).")
    private int queue = 8;

    @Mixin
    private ThreadOptions threads;

    @Override
    public void run() {
        require(port >= 0 && port <= LAST_PORT, "--port", port, "from 0 to " + LAST_PORT);
        require(longestS >= 1 && longestS <= 3600, "--max-time-limit", longestS, "from 1 second to an hour");
        require(queue >= 0 && queue <= LONGEST_QUEUE, "--queue", queue, "from 0 to " + LONGEST_QUEUE);
        String token = Optional.ofNullable(System.getenv("TRASSE_TOKEN"))
                .filter(text -> !text.isBlank())
                .orElse(null);
        var options = new WebApp.Options(host, port, token, longestS, queue, threads.count());
        var stopped = new CompletableFuture<Boolean>();
        Runnable awaitSolver = Dispatch.preloadSolver();
        try (var app = new WebApp(workspace(), options)) {
            console().onInterrupt(() -> stopped.complete(true));
            awaitSolver.run();
            String url = "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + app.port() + "/";
            show("Trasse is at " + url + " until Ctrl-C.", Report.object().put("url", url));
            console().out().flush();
            stopped.join();
        }
    }
}
