package org.trasse.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.model.history.QueryRows;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.postgres.ServerAddress;

/** Measures the paper's grid on Nuremberg, and the queries of the manual on a long history. */
final class StudySuites {
    private static final int PAPER_DRAWS = 20;
    private static final int RUNS = 10_000;
    private static final List<String> RUN_TABLES =
            List.of("run", "run_train", "run_step", "run_iteration", "run_delay", "run_measure", "run_block");
    private static final int REPEATS = 3;

    private final Processes processes;
    private final Path root;

    StudySuites(Processes processes, Path root) {
        this.processes = processes;
        this.root = root;
    }

    void grid() {
        Processes.Command run = study("grid");
        new Table("The default grid", "Minutes").row(run.seconds() / 60);
    }

    void paper() {
        study("paper", "--method", "pmc-cg,paper", "--k", "all", "--draws", PAPER_DRAWS);
    }

    /** Runs a study under a new name, and prints its tables. */
    private Processes.Command study(String name, Object... options) {
        var common = Stream.of("study", "nuremberg", "--format", "markdown", "--name", name + " " + Instant.now());
        Processes.Command run =
                processes.command(Stream.concat(common, Stream.of(options)).toArray());
        System.out.println(run.output());
        return run;
    }

    /** Copies the stored runs, row by row, until there are enough. Run it after the suite {@code study}. */
    void history() {
        try (Database database = Database.open(processes.location());
                Connection connection = ServerAddress.parse(database.share()).connect();
                Statement statement = connection.createStatement()) {
            statement.execute("set search_path = trasse; set session_replication_role = replica");
            for (long runs = runs(statement); runs < RUNS; runs = runs(statement)) {
                long offset = number(statement, "select max(run_id) from run");
                String first = "select run_id from run order by 1 limit " + (RUNS - runs);
                String copied =
                        " where run_id <= " + number(statement, "select max(run_id) from (" + first + ") first");
                for (String table : RUN_TABLES) {
                    statement.execute("create temporary table copy as select * from " + table + copied
                            + "; update copy set run_id = run_id + " + offset + "; insert into " + table
                            + " overriding system value select * from copy; drop table copy");
                }
            }
            statement.execute("select setval(pg_get_serial_sequence('run', 'run_id'), max(run_id)) from run");
            statement.execute("vacuum analyze");
            var table = new Table(
                    "The queries of docs/sql.md on " + runs(statement) + " runs, slowest of " + REPEATS,
                    "View | About | Seconds");
            String one =
                    String.valueOf(number(statement, "select max(run_id) from run where trains = 60 and cost > 0"));
            Matcher found = Pattern.compile("(?s)```sql\n(.*?from (\\w+).*?)```")
                    .matcher(Files.readString(root.resolve("docs/sql.md")));
            while (found.find()) {
                String query = found.group(1).replace("run_id = 1", "run_id = " + one);
                DoubleStream times =
                        DoubleStream.generate(() -> seconds(database, query)).limit(REPEATS);
                table.row(found.group(2), query.equals(found.group(1)) ? "all runs" : "one run", times.max());
            }
        } catch (SQLException | IOException e) {
            throw new IllegalStateException(e);
        } finally {
            processes.location().stopEmbedded();
        }
    }

    /** As 'trasse sql' runs it, on a connection of its own. */
    private static double seconds(Database database, String query) {
        var clock = new Deadline(0);
        database.query(query, new QueryRows() {
            @Override
            public void columns(List<QueryRows.Column> columns) {}

            @Override
            public void row(List<@Nullable String> values) {}
        });
        return clock.elapsedS();
    }

    private static long runs(Statement statement) throws SQLException {
        return number(statement, "select count(*) from run");
    }

    private static long number(Statement statement, String query) throws SQLException {
        try (ResultSet result = statement.executeQuery(query)) {
            return result.next() ? result.getLong(1) : 0;
        }
    }
}
