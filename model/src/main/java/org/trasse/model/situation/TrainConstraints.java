package org.trasse.model.situation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.SectionRun;

/**
 * What one train of a run has to respect.
 *
 * @param weight what a second of its delay counts
 * @param firstStop where it begins, which is 0 unless part of it is cancelled
 * @param departuresS for some stops, the time before which it does not leave them
 * @param tracks for some stops, the track that it must take
 * @param nextStops for each stop after which it is reported to run through others, the next at which it calls
 */
public record TrainConstraints(
        int weight,
        int firstStop,
        int lastStop,
        Map<Integer, Integer> departuresS,
        Map<Integer, String> tracks,
        Map<Integer, Integer> nextStops,
        State state) {
    public TrainConstraints {
        departuresS = Map.copyOf(departuresS);
        tracks = Map.copyOf(tracks);
        nextStops = Map.copyOf(nextStops);
    }

    /**
     * How far a train has got.
     *
     * @param committed the beginning of its path, which has happened or can no longer be changed
     * @param originTrack the track at which it stands before its first departure, or empty
     * @param notBeforeS it begins no further leg before this
     */
    public record State(List<Step> committed, String originTrack, int notBeforeS) {
        public static final State OUTSIDE = new State(List.of(), "", Constraints.NO_TIME);

        public State {
            committed = List.copyOf(committed);
        }

        public boolean isInside() {
            return !committed.isEmpty() || !originTrack.isEmpty();
        }
    }

    public static TrainConstraints usual(AreaTrain train, int weight) {
        return new TrainConstraints(weight, 0, train.stops().size() - 1, Map.of(), Map.of(), Map.of(), State.OUTSIDE);
    }

    /** False for a train that a plan cancels, and for a second part that no vehicle takes over. Its path is empty. */
    public boolean runs() {
        return firstStop < lastStop;
    }

    /** The time before which it does not begin a section, given how the reference timetable runs that. */
    public int allowedS(SectionRun reference) {
        return Math.max(
                reference.departure(),
                Math.max(state.notBeforeS(), departuresS.getOrDefault(reference.section(), Constraints.NO_TIME)));
    }

    public TrainConstraints in(State newState) {
        return new TrainConstraints(weight, firstStop, lastStop, departuresS, tracks, nextStops, newState);
    }

    public TrainConstraints between(int first, int last) {
        return new TrainConstraints(weight, first, last, departuresS, tracks, nextStops, state);
    }

    public TrainConstraints skipping(Map<Integer, Integer> others) {
        return new TrainConstraints(weight, firstStop, lastStop, departuresS, tracks, others, state);
    }

    /** With further times and tracks, which replace those given before for the same stops, or take them back. */
    public TrainConstraints with(Map<Integer, Integer> moreDeparturesS, Map<Integer, String> moreTracks) {
        Map<Integer, Integer> allDeparturesS = new HashMap<>(departuresS);
        allDeparturesS.putAll(moreDeparturesS);
        Map<Integer, String> allTracks = new HashMap<>(tracks);
        allTracks.putAll(moreTracks);
        allDeparturesS.values().removeIf(timeS -> timeS == Constraints.NO_TIME);
        allTracks.values().removeIf(String::isEmpty);
        return new TrainConstraints(weight, firstStop, lastStop, allDeparturesS, allTracks, nextStops, state);
    }
}
