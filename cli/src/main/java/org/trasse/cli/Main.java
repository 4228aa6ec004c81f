package org.trasse.cli;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.trasse.cli.console.Console;
import org.trasse.usecase.Workspace;

/** The {@code trasse} program. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        var console = Console.ofProcess();
        Workspace workspace = Workspace.of(System.getenv(), console);
        var exitCode = new CompletableFuture<Integer>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // On Ctrl-C a running search hands in its best plan, and the command ends as if time had run out.
            if (!exitCode.isDone() && console.interrupt()) {
                Runtime.getRuntime().halt(exitCode.join());
            }
            workspace.close();
        }));
        int code = TrasseCommand.FAULT;
        try {
            code = TrasseCommand.execute(console, workspace, arguments);
        } finally {
            exitCode.complete(code);
        }
        System.exit(code);
    }
}
