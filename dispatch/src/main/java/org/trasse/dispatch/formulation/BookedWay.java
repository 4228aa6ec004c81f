package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;

/** How one train runs in the reference timetable, which is what it does unless it gets an order. */
public final class BookedWay {
    private final List<SectionRun> sections;
    private final Map<Integer, Integer> departuresS = new HashMap<>();
    private final List<Map<String, String>> halts = new ArrayList<>();
    private final List<BitSet> blocks = new ArrayList<>();

    BookedWay(Scenario scenario, int train) {
        sections = scenario.sections(scenario.reference(), train);
        for (SectionRun section : sections) {
            Map<String, String> tracks = new HashMap<>();
            var used = new BitSet();
            for (Step step : section.steps()) {
                StoredLeg leg = StoredLeg.of(scenario.set(), train, step.leg());
                departuresS.put(step.leg(), step.departure());
                leg.profile().uses().forEach(use -> used.set(use.block()));
                if (leg.haltsOnTheWay()) {
                    tracks.put(leg.course().endPoint(), leg.course().toTrack());
                }
            }
            halts.add(tracks);
            blocks.add(used);
        }
    }

    public SectionRun section(int section) {
        return sections.get(section);
    }

    public int sections() {
        return sections.size();
    }

    public String trackAt(int stop) {
        return stop == 0 ? sections.get(0).fromTrack() : sections.get(stop - 1).toTrack();
    }

    /** Empty unless the reference timetable takes that stored leg. */
    public OptionalInt departureS(int leg) {
        Integer departureS = departuresS.get(leg);
        return departureS == null ? OptionalInt.empty() : OptionalInt.of(departureS);
    }

    /** The track of each operational halt of a section, by its point. */
    public Map<String, String> halts(int section) {
        return halts.get(section);
    }

    public boolean uses(int section, int block) {
        return blocks.get(section).get(block);
    }

    public boolean lacksABlockOf(StoredLeg leg) {
        return leg.profile().uses().stream().anyMatch(use -> !uses(leg.section(), use.block()));
    }

    /** Whether a leg runs on the wrong track, or on a detour where none is booked. One that keeps to the booked blocks does neither. */
    public boolean isLeftBy(StoredLeg leg) {
        return (leg.option().wrongTrack()
                        || (leg.option().detour()
                                && section(leg.section()).legs().stream().noneMatch(LegOption::detour)))
                && lacksABlockOf(leg);
    }
}
