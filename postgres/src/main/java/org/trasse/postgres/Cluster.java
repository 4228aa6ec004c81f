package org.trasse.postgres;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** One PostgreSQL data folder and its server: durable, on loopback, behind a password that only the user can read. */
final class Cluster {
    private static final String USER = "trasse";
    private static final int PASSWORD_BYTES = 24;
    /** Stretching protects weak passwords. This one is random, and the default would slow every connection. */
    private static final int SCRAM_ITERATIONS = 16;

    private static final int PORT_LINE = 3;
    private static final long PATIENCE_MS = 60_000;
    private static final long RETRY_MS = 100;
    private static final String SETTINGS = """

            # Trasse
            listen_addresses = '127.0.0.1'
            unix_socket_directories = ''
            shared_buffers = 256MB
            work_mem = 32MB
            max_wal_size = 2GB
            jit = off
            search_path = 'trasse, public'
            """;

    private final Path home;
    private final Path programs;
    private final Path data;
    private final Path passwordFile;
    private final Path portFile;
    private final Path log;

    Cluster(Path home, Path programs) {
        this.home = home;
        this.programs = programs;
        data = home.resolve("data");
        passwordFile = home.resolve("password");
        portFile = home.resolve("port");
        log = home.resolve("postgresql.log");
    }

    /** Creates and starts whatever is missing, and returns once the server takes connections. */
    ServerAddress start() throws IOException {
        // pg_ctl puts its paths between double quotes in a shell command, where these characters would act.
        if ((home + "" + programs).matches("(?s).*[\"$`\\\\].*")) {
            throw new IOException("PostgreSQL cannot run in a folder whose path has one of \" $ ` \\");
        }
        if (!Files.isDirectory(data)) {
            create();
        }
        String version = Files.readString(data.resolve("PG_VERSION")).strip();
        if (!version.equals(Binaries.MAJOR_VERSION)) {
            throw new IOException(
                    "its data is from PostgreSQL " + version + ", and this Trasse runs " + Binaries.MAJOR_VERSION);
        }
        long deadline = System.currentTimeMillis() + PATIENCE_MS;
        while (true) {
            if (!isRunning()) {
                launchWhenFree(deadline);
            }
            try {
                List<String> status = Files.readAllLines(data.resolve("postmaster.pid"), StandardCharsets.ISO_8859_1);
                int port = status.size() > PORT_LINE
                        ? Integer.parseInt(status.get(PORT_LINE).strip())
                        : 0;
                var address = ServerAddress.loopback(
                        port, "postgres", USER, Files.readString(passwordFile).strip());
                address.connect().close();
                return address;
            } catch (SQLException e) {
                // Class 28 is a refused login, which waiting does not mend. The rest is a server starting or stopping.
                if (String.valueOf(e.getSQLState()).startsWith("28") || System.currentTimeMillis() > deadline) {
                    throw new IOException(e.getMessage(), e);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MS));
            }
        }
    }

    void stop() throws IOException {
        if (isRunning()) {
            Binaries.under(programs).run("pg_ctl", "stop", "--wait", "--mode=fast", "--pgdata=" + data);
        }
    }

    boolean isRunning() throws IOException {
        return serverProcess()
                .flatMap(process -> process.info().command())
                .filter(command -> command.contains("postgres"))
                .isPresent();
    }

    /** The process whose number the data folder has on record. */
    private Optional<ProcessHandle> serverProcess() throws IOException {
        try (Stream<String> lines = Files.lines(data.resolve("postmaster.pid"), StandardCharsets.ISO_8859_1)) {
            return lines.findFirst()
                    .filter(pid -> pid.matches("\\d{1,9}"))
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Builds the data folder beside its place and then moves it there, so that no half-made one is ever found. */
    private void create() throws IOException {
        byte[] secret = new byte[PASSWORD_BYTES];
        new SecureRandom().nextBytes(secret);
        Files.deleteIfExists(passwordFile);
        Files.createFile(
                passwordFile, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(
                passwordFile, HexFormat.of().formatHex(secret), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Path partial = Files.createTempDirectory(home, "creating");
        try {
            Binaries.under(programs)
                    .run(
                            "initdb",
                            "--pgdata=" + partial,
                            "--username=" + USER,
                            "--pwfile=" + passwordFile,
                            "--auth=scram-sha-256",
                            "--set=scram_iterations=" + SCRAM_ITERATIONS,
                            "--encoding=UTF8",
                            "--locale=C",
                            "--locale-provider=builtin",
                            "--builtin-locale=C.UTF-8");
            Files.writeString(
                    partial.resolve("postgresql.conf"), SETTINGS, StandardOpenOption.APPEND, StandardOpenOption.SYNC);
            Files.move(partial, data, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Folders.delete(partial);
        }
    }

    /** After a kill, the old server's workers hold its memory until they notice, and PostgreSQL waits for none of them. */
    private void launchWhenFree(long deadline) throws IOException {
        // A killed server that nobody has reaped, or another program with its number, would pass for a living one.
        if (serverProcess()
                .filter(process -> process.info()
                        .user()
                        .equals(ProcessHandle.current().info().user()))
                .isPresent()) {
            Files.deleteIfExists(data.resolve("postmaster.pid"));
        }
        while (true) {
            try {
                launch();
                return;
            } catch (IOException e) {
                if (!String.valueOf(e.getMessage()).contains("is still in use")
                        || System.currentTimeMillis() > deadline) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MS));
            }
        }
    }

    private void launch() throws IOException {
        int port = freePort();
        Files.writeString(portFile, Integer.toString(port));
        Files.deleteIfExists(log);
        try {
            Binaries.under(programs)
                    .run("pg_ctl", "start", "--wait", "--pgdata=" + data, "--log=" + log, "-o", "-p " + port);
        } catch (IOException e) {
            List<String> lines = Files.exists(log) ? Files.readAllLines(log, StandardCharsets.ISO_8859_1) : List.of();
            throw new IOException(
                    e.getMessage() + " " + String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size())),
                    e);
        }
    }

    /** The port used last time if it is free, so that saved connections keep working. */
    private int freePort() throws IOException {
        String last = Files.exists(portFile) ? Files.readString(portFile).strip() : "";
        try (var socket = new ServerSocket(
                last.matches("\\d{1,5}") ? Integer.parseInt(last) : 0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException taken) {
            try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            }
        }
    }
}
