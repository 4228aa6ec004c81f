package org.trasse.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs a launcher as real processes, with the embedded server in {@code home} under a folder. */
record Installation(Path launcher, Path folder) {
    Process start(Object... arguments) throws IOException {
        var builder = new ProcessBuilder(Stream.concat(Stream.of(launcher), Stream.of(arguments))
                        .map(String::valueOf)
                        .toList())
                .directory(folder.toFile());
        builder.environment().remove("TRASSE_DB_URL");
        builder.environment().put("TRASSE_HOME", folder.resolve("home").toString());
        builder.environment().put("LC_ALL", "C");
        builder.environment().put("TRASSE_JAVA_OPTS", "-Dtrasse.heartbeatMs=500");
        return builder.start();
    }

    Terminal.Outcome run(Object... arguments) throws IOException {
        return finish(start(arguments));
    }

    static Terminal.Outcome finish(Process process) throws IOException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Terminal.Outcome(process.onExit().join().exitValue(), out, err);
    }
}
