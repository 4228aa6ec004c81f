package org.trasse.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find files. */
public final class TestFiles {
    private TestFiles() {}

    /** A file of this checkout. */
    public static Path project(String relative) {
        return Path.of(System.getProperty("trasse.root", ".."))
                .resolve(relative)
                .toAbsolutePath()
                .normalize();
    }

    /** Real data or a reference problem, which are not part of the project. */
    public static Path external(String relative) {
        Path file = Path.of(System.getProperty("trasse.test.data", ""))
                .resolve(relative)
                .normalize();
        require(Files.exists(file), file + " is absent; -Dtrasse.test.data names its folder");
        return file;
    }

    /** Skips a test that lacks data or a program. Under {@code -Dtrasse.test.complete}, as in CI, it fails instead. */
    public static void require(boolean present, String otherwise) {
        if (!present && Boolean.getBoolean("trasse.test.complete")) {
            throw new AssertionError("This test must run, but " + otherwise);
        }
        assumeTrue(present, "Skipped, because " + otherwise);
    }
}
