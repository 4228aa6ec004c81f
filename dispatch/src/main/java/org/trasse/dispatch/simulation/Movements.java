package org.trasse.dispatch.simulation;

/**
 * The ways of all vehicles, with their runs and their claims numbered throughout, and stretched by a variation. A run
 * with such a number is a <em>node</em>. Immutable.
 */
final class Movements {
    /** How many claims back to look for one that a train holds together with another. */
    private static final int REACH = 64;

    private final Way[] ways;
    private final int[] firstNodes;
    private final int[] firstClaims;
    private final int[] nodeVehicles;
    private final double[] stretches;
    private final int[] dwellsS;
    private final int[] claimVehicles;
    private final int[] claimNodes;
    private final int[] claimOffsetsS;
    private final int[] releaseNodes;
    private final int[] releaseOffsetsS;

    /** The claims, block by block and on each in the booked sequence. */
    private final int[] booked;

    private final int[] blockStarts;

    /** Takes two claims of one block. */
    interface Pairs {
        void accept(int claim, int other);
    }

    Movements(Way[] ways, int blocks, Variation variation) {
        this.ways = ways;
        firstNodes = new int[ways.length + 1];
        firstClaims = new int[ways.length + 1];
        for (int vehicle = 0; vehicle < ways.length; vehicle++) {
            firstNodes[vehicle + 1] = firstNodes[vehicle] + ways[vehicle].runs();
            firstClaims[vehicle + 1] = firstClaims[vehicle] + ways[vehicle].claims();
        }
        nodeVehicles = new int[nodes()];
        stretches = new double[nodes()];
        dwellsS = new int[nodes()];
        claimVehicles = new int[claims()];
        claimNodes = new int[claims()];
        claimOffsetsS = new int[claims()];
        releaseNodes = new int[claims()];
        releaseOffsetsS = new int[claims()];
        booked = new int[claims()];
        blockStarts = new int[blocks + 1];
        for (int vehicle = 0; vehicle < ways.length; vehicle++) {
            number(vehicle, variation);
        }
        for (int block = 0; block < blocks; block++) {
            blockStarts[block + 1] += blockStarts[block];
        }
        sortByBlock();
    }

    int vehicles() {
        return ways.length;
    }

    Way way(int vehicle) {
        return ways[vehicle];
    }

    int nodes() {
        return firstNodes[ways.length];
    }

    int node(int vehicle, int run) {
        return firstNodes[vehicle] + run;
    }

    int vehicleOfNode(int node) {
        return nodeVehicles[node];
    }

    int runOf(int node) {
        return node - firstNodes[nodeVehicles[node]];
    }

    int stageOf(int node) {
        return ways[nodeVehicles[node]].stageOfRun(runOf(node));
    }

    /** A time after the start of a run, as the variation stretches it. */
    int stretched(int node, int offsetS) {
        return offsetS <= 0 ? offsetS : offsetS + (int) (offsetS * stretches[node]);
    }

    /** From the start of a run until the next may start. */
    int durationS(int node) {
        return stretched(node, ways[nodeVehicles[node]].durationS(runOf(node))) + dwellsS[node];
    }

    int claims() {
        return firstClaims[ways.length];
    }

    int claim(int vehicle, int own) {
        return firstClaims[vehicle] + own;
    }

    int vehicleOf(int claim) {
        return claimVehicles[claim];
    }

    Way wayOf(int claim) {
        return ways[claimVehicles[claim]];
    }

    /** Its number within its way. */
    int own(int claim) {
        return claim - firstClaims[claimVehicles[claim]];
    }

    int block(int claim) {
        return wayOf(claim).block(own(claim));
    }

    int bookedS(int claim) {
        return wayOf(claim).bookedS(own(claim));
    }

    boolean isBookedBefore(int claim, int other) {
        return bookedS(claim) != bookedS(other) ? bookedS(claim) < bookedS(other) : claim < other;
    }

    boolean isCommitted(int claim) {
        return wayOf(claim).isCommitted(own(claim));
    }

    int claimNode(int claim) {
        return claimNodes[claim];
    }

    int claimOffsetS(int claim) {
        return claimOffsetsS[claim];
    }

    int releaseNode(int claim) {
        return releaseNodes[claim];
    }

    int releaseOffsetS(int claim) {
        return releaseOffsetsS[claim];
    }

    int blocks() {
        return blockStarts.length - 1;
    }

    /** The claims of a block have the positions from this one to just before that of the next block. */
    int firstOn(int block) {
        return blockStarts[block];
    }

    int bookedAt(int position) {
        return booked[position];
    }

    /** The claims at all positions. */
    int[] bookedSequences() {
        return booked.clone();
    }

    /**
     * Goes through the track that two trains share on both sides of one block, that block included. They cannot pass one
     * another there, so whichever is first on one of its blocks is first on all.
     */
    void alongSharedTrack(int claim, int other, Pairs pairs) {
        pairs.accept(claim, other);
        Way way = wayOf(claim);
        Way otherWay = wayOf(other);
        for (int direction = -1; direction <= 1; direction += 2) {
            int last = own(claim);
            int otherLast = own(other);
            for (int next = last + direction;
                    next >= 0 && next < way.claims() && Math.abs(next - last) <= REACH;
                    next += direction) {
                int match = way.holdsTogether(next, last) ? otherWay.claimHeldWith(way.block(next), otherLast) : -1;
                if (match >= 0) {
                    last = next;
                    otherLast = match;
                    pairs.accept(claim(vehicleOf(claim), next), claim(vehicleOf(other), match));
                }
            }
        }
    }

    private void number(int vehicle, Variation variation) {
        Way way = ways[vehicle];
        for (int run = 0; run < way.runs(); run++) {
            int node = node(vehicle, run);
            int stage = way.stageOfRun(run);
            boolean endsStage = run + 1 < way.runs() && way.stageOfRun(run + 1) != stage;
            nodeVehicles[node] = vehicle;
            stretches[node] = run == 0 && way.isUnderWay() ? 0 : variation.runningShare(vehicle, stage);
            dwellsS[node] = endsStage ? variation.dwellS(vehicle, stage) : 0;
        }
        for (int own = 0, claim = firstClaims[vehicle]; own < way.claims(); own++, claim++) {
            claimVehicles[claim] = vehicle;
            claimNodes[claim] = node(vehicle, way.claimRun(own));
            claimOffsetsS[claim] = stretched(claimNodes[claim], way.claimS(own));
            releaseNodes[claim] = node(vehicle, way.releaseRun(own));
            releaseOffsetsS[claim] = stretched(releaseNodes[claim], way.releaseS(own));
            blockStarts[way.block(own) + 1]++;
        }
    }

    /** By insertion, which is quick because vehicles are numbered roughly in the order of time. */
    private void sortByBlock() {
        int[] ends = blockStarts.clone();
        int[] timesS = new int[booked.length];
        for (int vehicle = 0, claim = 0; vehicle < ways.length; vehicle++) {
            Way way = ways[vehicle];
            for (int own = 0; own < way.claims(); own++, claim++) {
                int block = way.block(own);
                int timeS = way.bookedS(own);
                int at = ends[block]++;
                for (; at > blockStarts[block] && timesS[at - 1] > timeS; at--) {
                    booked[at] = booked[at - 1];
                    timesS[at] = timesS[at - 1];
                }
                booked[at] = claim;
                timesS[at] = timeS;
            }
        }
    }
}
