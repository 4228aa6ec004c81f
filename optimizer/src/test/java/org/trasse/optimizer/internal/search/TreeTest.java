package org.trasse.optimizer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trasse.optimizer.internal.master.Ban;
import org.trasse.optimizer.internal.master.Clique;

class TreeTest {
    private static final Clique PLACE = new Clique.Anchored(0, 0);
    private static final List<Ban> BOTH_WAYS = List.of(new Ban(PLACE, 0, false), new Ban(PLACE, 0, true));

    @Test
    void aNodeThatAnotherThreadHasStillHoldsTheBoundDown() {
        var tree = new Tree(10);
        tree.giveBack(tree.take(100).orElseThrow(), 20, BOTH_WAYS, null);
        Tree.Node slow = tree.take(100).orElseThrow();

        tree.giveBack(tree.take(100).orElseThrow(), 100, List.of(), null);

        assertThat(tree.take(100)).isEmpty();
        assertThat(tree.bound()).isEqualTo(20);
        tree.giveBack(slow, 70, BOTH_WAYS, null);
        assertThat(tree.bound()).isEqualTo(70);
    }

    @Test
    void aLeafThatWasCutOffIsOpenAgainInALargerGroup() {
        var tree = new Tree(10);
        tree.giveBack(tree.take(100).orElseThrow(), 100, List.of(), null);

        assertThat(tree.raisedBy(5).take(106).orElseThrow().bound()).isEqualTo(105);
    }
}
