package org.trasse.db.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;

class PackedConflictsTest {
    @Test
    void findsIntervalsWhateverOrderTheyCameIn() {
        var headway = new ConflictInterval(-40, 90, false, false, 7, 8);
        var halting = new ConflictInterval(10, 90, true, false, 8, 8);
        var other = new ConflictInterval(-5, 5, false, false, 1, 1);
        var builder = new PackedConflicts.Builder(4);
        builder.add(1, 3, halting);
        builder.add(1, 2, other);
        builder.add(1, 3, headway);

        ConflictTable table = builder.build();

        assertThat(table.between(1, 3)).containsExactlyInAnyOrder(headway, halting);
        assertThat(table.between(3, 1)).containsExactlyInAnyOrder(headway.mirrored(), halting.mirrored());
        assertThat(table.between(1, 2)).containsExactly(other);
        assertThat(table.between(0, 1)).isEmpty();
    }
}
