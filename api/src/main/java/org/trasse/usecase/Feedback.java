package org.trasse.usecase;

import java.util.List;
import org.trasse.model.Progress;

/** What a use case tells its caller while it works. Any thread may call these methods. By default they do nothing. */
public interface Feedback extends Progress {
    Feedback NONE = new Feedback() {};

    @Override
    default Task begin(String name, long steps) {
        return SILENT.begin(name, steps);
    }

    /** Begins a step that takes so long that even a log without progress bars should tell how far it has got. */
    default Task beginLong(String name, long steps) {
        return begin(name, steps);
    }

    default void note(String text) {}

    default void warn(String warning) {
        note("Warning: " + warning);
    }

    /** Shows the first few warnings, and says where the rest are. */
    default void warn(List<String> warnings, int shown, String whereTheRestAre) {
        warnings.stream().limit(shown).forEach(this::warn);
        if (warnings.size() > shown) {
            note("... and " + (warnings.size() - shown) + " more; " + whereTheRestAre + ".");
        }
    }

    /** The search has found a cheaper plan or a higher lower bound. */
    default void improved(double elapsedS, long cost, long lowerBound) {}

    /** From now on the caller can run {@code finishSoon} to make the use case end early with the result so far. */
    default void onInterrupt(Runnable finishSoon) {}
}
