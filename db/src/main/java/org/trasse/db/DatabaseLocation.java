package org.trasse.db;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trasse.postgres.EmbeddedServer;
import org.trasse.postgres.ServerAddress;

/**
 * Which database to use.
 *
 * @param external the server to use; if none, the embedded one
 * @param home the embedded server's data folder
 * @param programs the folder into which the embedded server is unpacked
 */
public record DatabaseLocation(@Nullable ServerAddress external, Path home, Path programs) {
    /** From {@code TRASSE_DB_URL} and {@code TRASSE_HOME}, or else the platform's folder for user data. */
    public static DatabaseLocation of(Map<String, String> environment) {
        Function<String, Optional<String>> variable =
                name -> Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
        Path user = Path.of(variable.apply("HOME").orElse(System.getProperty("user.home")));
        Path userData = System.getProperty("os.name").startsWith("Mac")
                ? user.resolve("Library/Application Support")
                : variable.apply("XDG_DATA_HOME").map(Path::of).orElse(user.resolve(".local/share"));
        Path home = variable.apply("TRASSE_HOME").map(Path::of).orElse(userData.resolve("trasse"));
        return new DatabaseLocation(
                variable.apply("TRASSE_DB_URL").map(ServerAddress::parse).orElse(null), home, home);
    }

    /** Stops the embedded server, and says whether it is down now. One in use stops with its last user. */
    public boolean stopEmbedded() {
        return EmbeddedServer.stop(home, programs);
    }
}
