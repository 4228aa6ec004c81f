package org.trasse.postgres;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.trasse.model.InputException;

/**
 * A lease on the embedded PostgreSQL server of one home folder. The first lease starts the server and the last one to
 * close stops it, unless the user has asked to keep it running. Processes agree on that through file locks, which the
 * system releases even when a process is killed.
 */
public final class EmbeddedServer implements AutoCloseable {
    /** File locks belong to a process, so its leases on one home share theirs. */
    private static final Map<Path, Users> USERS = new HashMap<>();

    private final Path home;
    private final Cluster cluster;
    private final ServerAddress address;
    private boolean closed;

    private static final class Users {
        final FileChannel sharedLock;
        int leases;

        Users(FileChannel sharedLock) {
            this.sharedLock = sharedLock;
        }
    }

    private interface Work<T> {
        T run(Cluster cluster) throws IOException;
    }

    private EmbeddedServer(Path home, Cluster cluster, ServerAddress address) {
        this.home = home;
        this.cluster = cluster;
        this.address = address;
    }

    /**
     * Takes a lease, and starts the server if it is down.
     *
     * @param home the folder for the data
     * @param programs the folder into which PostgreSQL itself is unpacked
     */
    public static EmbeddedServer open(Path home, Path programs) {
        Path folder = home.toAbsolutePath().normalize();
        return exclusively(folder, new Cluster(folder, programs.toAbsolutePath().normalize()), "start", cluster -> {
            ServerAddress address = cluster.start();
            Users users = USERS.get(folder);
            if (users == null) {
                users = new Users(lockFile(folder, "users.lock"));
                users.sharedLock.lock(0, 1, true);
                USERS.put(folder, users);
            }
            users.leases++;
            return new EmbeddedServer(folder, cluster, address);
        });
    }

    /** Ends {@link #keepRunning()}, and says whether the server is down now. One in use stops with its last user. */
    public static boolean stop(Path home, Path programs) {
        Path folder = home.toAbsolutePath().normalize();
        return !Files.isDirectory(folder)
                || exclusively(
                        folder, new Cluster(folder, programs.toAbsolutePath().normalize()), "stop", cluster -> {
                            Files.deleteIfExists(keepRunningFile(folder));
                            stopIfIdle(folder, cluster);
                            return !cluster.isRunning();
                        });
    }

    public ServerAddress address() {
        return address;
    }

    /** Starts the server again if it has crashed or was killed, and returns its address, whose port may be another. */
    public ServerAddress revive() {
        return exclusively(home, cluster, "start", unused -> closed ? address : cluster.start());
    }

    /** Leaves the server up after the last lease, for psql and notebooks. */
    public void keepRunning() {
        exclusively(home, cluster, "start", unused -> Files.writeString(keepRunningFile(home), ""));
    }

    @Override
    public void close() {
        exclusively(home, cluster, "stop", unused -> {
            Users users = USERS.get(home);
            if (!closed && users != null && --users.leases == 0) {
                users.sharedLock.close();
                USERS.remove(home);
                stopIfIdle(home, cluster);
            }
            closed = true;
            return this;
        });
    }

    private static void stopIfIdle(Path home, Cluster cluster) throws IOException {
        if (!USERS.containsKey(home) && !Files.exists(keepRunningFile(home))) {
            try (FileChannel users = lockFile(home, "users.lock")) {
                if (users.tryLock(0, 1, false) != null) {
                    cluster.stop();
                }
            }
        }
    }

    private static synchronized <T> T exclusively(Path home, Cluster cluster, String verb, Work<T> work) {
        try {
            Files.createDirectories(home);
            try (FileChannel control = lockFile(home, "control.lock")) {
                control.lock();
                return work.run(cluster);
            }
        } catch (IOException e) {
            String reason = e instanceof FileSystemException
                    ? e.getClass().getSimpleName() + " " + e.getMessage()
                    : e.getMessage();
            throw new InputException(
                    "The embedded PostgreSQL in " + home + " cannot " + verb + ": " + reason
                            + "\nSet TRASSE_HOME to a folder of your own, or TRASSE_DB_URL to use any PostgreSQL 15 or later:"
                            + " postgres://user:password@host:5432/database",
                    e);
        }
    }

    private static FileChannel lockFile(Path home, String name) throws IOException {
        return FileChannel.open(
                home.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private static Path keepRunningFile(Path home) {
        return home.resolve("keep-running");
    }
}
