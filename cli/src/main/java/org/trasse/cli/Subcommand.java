package org.trasse.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command with a result, which it prints as text or as JSON. */
abstract class Subcommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--json", order = 100, description = "Print the result as JSON.")
    private boolean json;

    final Context context() {
        return TrasseCommand.contextOf(spec);
    }

    final boolean wantsJson() {
        return json;
    }

    final void show(Report report) {
        if (json) {
            context().console().print(report.json());
        } else {
            context().console().print(report.text());
        }
    }
}
