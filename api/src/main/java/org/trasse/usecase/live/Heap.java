package org.trasse.usecase.live;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.lang.management.ManagementFactory;

/** Keeps the heap of a process that runs for days in proportion to what it holds. */
final class Heap {
    private static final String MOST_FREE = "MaxHeapFreeRatio";
    private static final String MOST_FREE_PERCENT = "80";

    private Heap() {}

    /** Left to itself, Java's parallel collector grows the heap for hours, up to a quarter of the machine's memory, to collect less often. */
    static void keepInProportion() {
        HotSpotDiagnosticMXBean java = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        VMOption option = java.getVMOption(MOST_FREE);
        if (option.getValue().equals("100") && option.getOrigin() != VMOption.Origin.VM_CREATION) {
            java.setVMOption(MOST_FREE, MOST_FREE_PERCENT);
        }
    }
}
