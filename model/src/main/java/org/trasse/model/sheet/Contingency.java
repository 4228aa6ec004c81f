package org.trasse.model.sheet;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.profile.ProfileSet;

/**
 * A study that closes the sections of an area one by one, each for the same time, and finds a plan for each.
 *
 * @param timeLimitS for the search of one section
 */
public record Contingency(int profileSetId, int fromS, int toS, Set<ServiceMeasure> allowed, double timeLimitS) {
    public Contingency {
        allowed = Set.copyOf(allowed);
    }

    /**
     * The open line between two neighbouring stations or junctions, by their codes in alphabetical order.
     *
     * @param lines the numbers of the lines that are meant; empty where the two points say enough
     */
    public record Section(String from, String to, List<Integer> lines) {
        public Section {
            lines = List.copyOf(lines);
        }

        /** Such as "Aue – Berg (line 5900)". */
        public String name(ProfileSet set) {
            return set.nameOf(from) + " – " + set.nameOf(to)
                    + (lines.isEmpty()
                            ? ""
                            : (lines.size() == 1 ? " (line " : " (lines ")
                                    + Words.listed(
                                            lines.stream().map(String::valueOf).toList()) + ")");
        }
    }

    /**
     * What it costs to lose a section.
     *
     * @param delayS summed over the trains, where each ends or leaves the area
     * @param summary the sheet of its run in one line
     * @param warnings what a reader must know before trusting that run
     */
    public record Harm(
            int run,
            long cost,
            long lowerBound,
            double gap,
            int lostCalls,
            long delayS,
            int greatestDelayS,
            String summary,
            List<String> warnings) {
        public Harm {
            warnings = List.copyOf(warnings);
        }
    }

    /**
     * How far a section has got. One that has neither its harm nor a failure has not been tried.
     *
     * @param failure why it has no run
     */
    public record Result(
            Section section, @Nullable Harm harm, @Nullable String failure) {}
}
