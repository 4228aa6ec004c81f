package org.trasse.cli.dispatch;

import static org.trasse.cli.options.OptionCheck.require;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Console;
import org.trasse.cli.console.Report;
import org.trasse.cli.options.ServerOptions;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.usecase.live.LiveRequest;
import org.trasse.usecase.live.LiveService;
import org.trasse.web.WebApp;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code live} and {@code demo --live} share, and the serving that both do. */
final class LiveOptions {
    private static final double USUAL_SPEED = 10;
    private static final double GREATEST_SPEED = 10_000;

    @Option(names = "--record", order = 35, paramLabel = "DIR", description = "Keep what the feeds say in this folder.")
    private @Nullable Path record;

    @Option(
            names = "--speed",
            order = 36,
            paramLabel = "FACTOR",
            description = "How many times as fast as real time a recording or a simulation runs (default: 10).")
    private @Nullable Double speed;

    @Mixin
    private ServerOptions server;

    @Nullable
    Path record() {
        return record;
    }

    boolean hasSpeed() {
        return speed != null;
    }

    double speed() {
        double factor = Objects.requireNonNullElse(speed, USUAL_SPEED);
        require(factor >= 0.1 && factor <= GREATEST_SPEED, "--speed", factor, "from 0.1 to 10,000");
        return factor;
    }

    /** Runs until Ctrl-C. Once a recording is over, its last plan is still served. */
    void serve(LiveRequest request, Workspace workspace, Console console, Consumer<Report> show) {
        WebApp.Options options = server.options(request.settings().threads());
        Runnable awaitSolver = Dispatch.preloadSolver();
        var stopped = new CompletableFuture<Boolean>();
        try (var service = new LiveService(workspace, request);
                var app = new WebApp(workspace, options, Optional.of(service))) {
            show.accept(server.address(app));
            console.out().flush();
            // Making the first profiles cannot be cut short, and nothing is lost if Ctrl-C ends the process during
            // that.
            service.boards().onEach(board -> {
                if (board.number() == 1) {
                    console.note("The first plan, for " + board.trainCount() + " trains, is on the board.");
                    console.onInterrupt(() -> {
                        service.stop();
                        stopped.complete(true);
                    });
                }
            });
            awaitSolver.run();
            service.run();
            if (!stopped.isDone()) {
                console.note("The reports have ended. The last plan stays on the board.");
            }
            stopped.join();
        }
    }
}
