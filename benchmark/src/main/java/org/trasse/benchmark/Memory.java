package org.trasse.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The resident memory of a process, as Linux reports it. It is -1 on other systems, and once the process has ended. */
final class Memory {
    private Memory() {}

    /** What the last collection of each part of this process's heap has left there. It says little before the first full one. */
    static long collectedHeapMb() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .flatMap(pool -> Stream.ofNullable(pool.getCollectionUsage()))
                        .mapToLong(usage -> usage.getUsed())
                        .sum()
                / 1_000_000;
    }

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
