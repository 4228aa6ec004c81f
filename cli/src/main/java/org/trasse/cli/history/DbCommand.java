package org.trasse.cli.history;

import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import picocli.CommandLine.Command;

/** {@code trasse db}. */
@Command(
        name = "db",
        header = "Open the database to psql and notebooks.",
        description = "The embedded server normally runs only while a command does.",
        subcommands = {DbCommand.Url.class, DbCommand.Start.class, DbCommand.Stop.class},
        footer = {"%nExample:", "  psql \"$(trasse db url)\""})
public final class DbCommand {
    @Command(
            name = "url",
            header = "Print the database's URL.",
            description =
                    "The embedded server is started and stays up until 'trasse db stop'. Its URL holds its password; that of an external server is left out.",
            footer = {"%nExample:", "  psql \"$(trasse db url)\""})
    static final class Url extends Subcommand {
        @Override
        public void run() {
            String url = workspace().share();
            show(url, Report.object().put("url", url));
        }
    }

    @Command(
            name = "start",
            header = "Start the embedded server and leave it running.",
            description = "It stays up until 'trasse db stop'.",
            footer = {"%nExample:", "  trasse db start"})
    static final class Start extends Subcommand {
        @Override
        public void run() {
            workspace().share();

            String text = workspace().isEmbedded()
                    ? "The embedded server is running. 'trasse db url' prints its URL, and 'trasse db stop' stops it."
                    : "TRASSE_DB_URL names an external server, and it is running.";
            show(text, Report.object().put("running", true));
        }
    }

    @Command(
            name = "stop",
            header = "Stop the embedded server.",
            description = "Its data stays. An external server is never stopped.",
            footer = {"%nExample:", "  trasse db stop"})
    static final class Stop extends Subcommand {
        @Override
        public void run() {
            boolean stopped = workspace().stopEmbedded();
            String text = stopped
                    ? "The embedded server is stopped."
                    : "Another command is using the embedded server, which stops when that one ends.";
            show(text, Report.object().put("running", !stopped));
        }
    }
}
