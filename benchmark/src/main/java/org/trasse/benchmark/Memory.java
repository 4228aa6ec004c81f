package org.trasse.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The resident memory of a process, as Linux reports it. It is -1 on other systems, and once the process has ended. */
final class Memory {
    private Memory() {}

    static long nowMb() {
        return figure(ProcessHandle.current().pid(), "VmRSS");
    }

    static long peakMb() {
        return peakMb(ProcessHandle.current().pid());
    }

    static long peakMb(long process) {
        return figure(process, "VmHWM");
    }

    private static long figure(long process, String name) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process + "/status")).stream()
                    .filter(line -> line.startsWith(name))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .findFirst()
                    .orElse(-1);
        } catch (IOException e) {
            return -1;
        }
    }
}
