package org.trasse.preprocess.internal.dynamics;

import java.math.BigDecimal;
import org.trasse.model.rollingstock.TrainType;

/** A train comes to a stand, because its tractive effort does not overcome its resistance and the gradient. */
public final class Stall extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int positionM;
    private final double gradientPermille;

    Stall(int positionM, double gradientPermille) {
        this.positionM = positionM;
        this.gradientPermille = gradientPermille;
    }

    /** From the start of the run. */
    public int positionM() {
        return positionM;
    }

    /** Says what happens and what to do, given the place in words. */
    public String describe(TrainType type, String place) {
        return "Train type " + type.id() + " stalls " + place
                + (gradientPermille > 0
                        ? ", on a gradient of "
                                + BigDecimal.valueOf(gradientPermille)
                                        .stripTrailingZeros()
                                        .toPlainString()
                                + " per mille. Check that gradient, or give the train a stronger or lighter type."
                        : ", though the line does not rise there. Check its mass and its tractive effort, which is in newtons.");
    }
}
