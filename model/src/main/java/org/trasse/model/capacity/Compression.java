package org.trasse.model.capacity;

import java.util.List;

/**
 * Some passages, pushed together until their blocking times touch. Their running times, their dwells and their sequence on
 * every block stay as they are. As UIC leaflet 406 has it, the first is then run again behind the last, and the time until
 * it starts again is what they occupy.
 *
 * <pre>
 *   |##.::.####.##      the first train, two others, and the first again
 *   | .##.:::.####.##
 *   |&lt;---------&gt;|       occupied
 * </pre>
 *
 * @param chain the trains that touch, from the first round to its repetition. Their headways add up to {@code occupiedS}
 * @param passages at their compressed times, with the first of the chain at 0
 * @param repeated the first of the chain, run again
 */
public record Compression(int occupiedS, List<Touch> chain, List<Passage> passages, Passage repeated) {
    /**
     * Where one train comes up against another.
     *
     * @param atS when the first releases the block, in compressed time
     * @param headwayS from the start of the first to that of the second. It is negative if the second overtakes or crosses it
     */
    public record Touch(String first, String second, int block, int atS, int headwayS) {}

    /** One for each set of passages that share blocks, directly or through others. The one that occupies most comes first. */
    public static List<Compression> of(List<Passage> passages) {
        return new Compressor(passages).compress();
    }
}
