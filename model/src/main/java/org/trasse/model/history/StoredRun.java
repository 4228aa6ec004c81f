package org.trasse.model.history;

import org.trasse.model.run.RunInput;
import org.trasse.model.search.Method;
import org.trasse.model.search.Solution;

/** A run as it is read back: what it started from and what it found, with its plans in stored form. */
public record StoredRun(int id, RunInput input, Solution solution, Method method, int routeLimit) {}
