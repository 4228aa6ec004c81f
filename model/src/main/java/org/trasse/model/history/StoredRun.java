package org.trasse.model.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.Advice;
import org.trasse.model.run.RunInput;
import org.trasse.model.search.Method;
import org.trasse.model.search.Solution;

/**
 * A run as it is read back: what it started from and what it found, with its plans in stored form.
 *
 * @param advice null for the runs of problem files and studies, for realised movements, and for runs stored without it
 * @param doubts the signs that the model of its area is wrong somewhere
 * @param leftOut a sentence for each train that its area lacks
 * @param credit the notice that its track data demands on every report and export, or empty
 */
public record StoredRun(
        int id,
        RunInput input,
        Solution solution,
        @Nullable Advice advice,
        Method method,
        int routeLimit,
        List<String> doubts,
        List<String> leftOut,
        String credit) {}
