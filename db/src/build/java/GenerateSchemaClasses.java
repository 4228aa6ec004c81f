import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Properties;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.jooq.codegen.GenerationTool;
import org.jooq.meta.jaxb.Configuration;
import org.jooq.meta.jaxb.Database;
import org.jooq.meta.jaxb.Generator;
import org.jooq.meta.jaxb.Target;
import org.trasse.model.Fingerprint;
import org.trasse.model.InputException;
import org.trasse.postgres.EmbeddedServer;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.postgres.ServerAddress;

/** A build step: runs the migrations in a scratch database and has jOOQ generate its classes from the result. */
public final class GenerateSchemaClasses {
    private GenerateSchemaClasses() {}

    /** Takes the migrations folder, the output folder, a folder for the embedded server, and the server to use. */
    public static void main(String[] arguments) throws Exception {
        Path migrations = Path.of(arguments[0]);
        Path output = Path.of(arguments[1]);
        Path work = Path.of(arguments[2]);
        Path stamp = output.resolveSibling("jooq.sha256");
        String hash = hash(migrations);
        if (Files.exists(stamp)
                && Files.isDirectory(output)
                && Files.readString(stamp).equals(hash)) {
            return;
        }
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
        if (arguments[3].contains("://")) {
            generate(ServerAddress.parse(arguments[3]), migrations, output);
        } else {
            try (EmbeddedServer server = EmbeddedServer.open(work.resolve("home"), work)) {
                generate(server.address(), migrations, output);
            } catch (InputException e) {
                System.err.println(e.getMessage() + "\nFor the build, give that URL to Maven as -Dtrasse.test.db=URL.");
                System.exit(1);
            }
        }
        Files.writeString(stamp, hash);
    }

    private static void generate(ServerAddress server, Path migrations, Path output) throws Exception {
        try (var scratch = new ScratchDatabase(server);
                Connection connection = scratch.address().connect()) {
            Properties login = scratch.address().properties();
            Flyway.configure()
                    .dataSource(scratch.address().jdbcUrl(), login.getProperty("user"), login.getProperty("password"))
                    .schemas("trasse")
                    .locations("filesystem:" + migrations)
                    .loggers("slf4j")
                    .load()
                    .migrate();
            var tool = new GenerationTool();
            tool.setConnection(connection);
            tool.run(new Configuration()
                    .withGenerator(new Generator()
                            .withDatabase(new Database()
                                    .withInputSchema("trasse")
                                    .withExcludes("flyway_schema_history|local_time|leg_of|trains_of"))
                            .withTarget(new Target()
                                    .withPackageName("org.trasse.db.schema")
                                    .withDirectory(output.toString()))));
        }
    }

    private static String hash(Path migrations) throws IOException {
        var fingerprint = new Fingerprint();
        try (Stream<Path> files = Files.list(migrations)) {
            for (Path file : files.sorted().toList()) {
                fingerprint.add(Files.readAllBytes(file));
            }
        }
        return fingerprint.hex();
    }
}
