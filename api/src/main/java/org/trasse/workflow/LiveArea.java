package org.trasse.workflow;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.state.Snapshot;
import org.trasse.importer.SituationFile;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Disturbance;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;

/** All trains of a profile set with their conflict intervals, and a situation in that set's terms. */
public final class LiveArea {
    private final Scenario all;
    private final ConflictTable conflicts;
    private final Situation situation;
    private final List<String> warnings;
    private final @Nullable SituationFile file;

    LiveArea(
            Scenario all,
            ConflictTable conflicts,
            Situation situation,
            List<String> warnings,
            @Nullable SituationFile file) {
        this.all = all;
        this.conflicts = conflicts;
        this.situation = situation;
        this.warnings = warnings;
        this.file = file;
    }

    public Scenario all() {
        return all;
    }

    public ConflictTable conflicts() {
        return conflicts;
    }

    public Situation situation() {
        return situation;
    }

    /** What the situation's files had that was passed over. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * With drawn delays for those of some trains of which nothing is reported.
     *
     * @param noticeS how long before a train is due in its delay becomes known; empty if all are known from the start
     */
    public LiveArea disturbed(Disturbance disturbance, List<Integer> trains, OptionalInt noticeS) {
        List<Integer> delaysS = disturbance.draw(trains.size());
        List<Update.Report> drawn = IntStream.range(0, trains.size())
                .filter(i -> delaysS.get(i) > 0)
                .mapToObj(i -> Update.Report.ofDelay(
                        noticeS.isEmpty() ? Constraints.NO_TIME : all.appearsS(trains.get(i)) - noticeS.getAsInt(),
                        trains.get(i),
                        delaysS.get(i)))
                .toList();
        return new LiveArea(all, conflicts, situation.withUnreported(drawn), warnings, file);
    }

    /** The situation at its own moment, for those of some trains that run and have not left. */
    public Snapshot snapshot(List<Integer> trains) {
        Supplier<Snapshot> placed = () -> Snapshot.of(all, conflicts, situation, trains);
        return file == null ? placed.get() : file.locating(placed);
    }
}
