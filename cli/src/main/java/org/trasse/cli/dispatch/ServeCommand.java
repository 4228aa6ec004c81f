package org.trasse.cli.dispatch;

import java.util.concurrent.CompletableFuture;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.ServerOptions;
import org.trasse.cli.options.ThreadOptions;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.web.WebApp;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trasse serve}. */
@Command(
        name = "serve",
        header = "Serve the web app and its JSON API.",
        description =
                "It keeps profiles and solver warm until Ctrl-C. On any address but loopback it needs TRASSE_TOKEN.",
        footer = {"%nExample:", "  trasse serve --port 8080"})
public final class ServeCommand extends Subcommand {
    @Mixin
    private ServerOptions server;

    @Mixin
    private ThreadOptions threads;

    @Override
    public void run() {
        WebApp.Options options = server.options(threads.count());
        var stopped = new CompletableFuture<Boolean>();
        Runnable awaitSolver = Dispatch.preloadSolver();
        try (var app = new WebApp(workspace(), options)) {
            console().onInterrupt(() -> stopped.complete(true));
            awaitSolver.run();
            show(server.address(app));
            console().out().flush();
            stopped.join();
        }
    }
}
