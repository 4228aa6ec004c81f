package org.trasse.model.problem;

/**
 * Uses of a virtual block that make one train's event precede another's. The first train holds the block ever since,
 * until its event, and the second holds it from its own event on. Two trains that both hold a block always exclude
 * each other's legs. Only a train that waits for weeks gets round such a block.
 */
public final class Precedence {
    /** How far "ever since" and "from then on" reach. */
    public static final int REACH_S = 7 * 24 * 3600;

    private Precedence() {}

    public static BlockUse everSince(int block, int untilS) {
        return new BlockUse(block, -REACH_S, untilS, false);
    }

    public static BlockUse fromThenOn(int block, int fromS) {
        return new BlockUse(block, fromS, REACH_S, false);
    }

    public static BlockUse always(int block) {
        return new BlockUse(block, -REACH_S, REACH_S, false);
    }

    public static boolean reachesBack(BlockUse use) {
        return use.from() == -REACH_S;
    }

    public static boolean reachesOn(BlockUse use) {
        return use.to() == REACH_S;
    }
}
