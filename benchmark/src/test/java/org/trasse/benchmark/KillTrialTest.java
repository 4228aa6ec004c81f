package org.trasse.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.testing.Slow;
import org.trasse.testing.TestFiles;

/** The benchmark's trial with one kill of each kind. It needs the packaged launcher. */
@Slow
class KillTrialTest {
    @Test
    void noConfirmedCycleOrOrderIsLost(@TempDir Path folder) throws Exception {
        Path launcher = TestFiles.project("cli/target/unpacked/trasse/bin/trasse");
        TestFiles.require(Files.exists(launcher), "the launcher is not packaged");
        var processes = new Processes(folder.resolve("home"), launcher);
        try {
            KillTrial.Result result = new KillTrial(processes, folder).run(3);

            assertThat(result.cycles()).isPositive();
            assertThat(result.lostCycles()).isZero();
            assertThat(result.lostOrders()).isZero();
        } finally {
            processes.location().stopEmbedded();
        }
    }
}
