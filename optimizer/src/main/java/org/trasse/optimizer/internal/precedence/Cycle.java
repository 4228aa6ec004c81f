package org.trasse.optimizer.internal.precedence;

import java.util.List;

/** Leads and parts that no plan has together, since they make an event within one second come before itself. */
record Cycle(List<Encounter.Lead> leads, List<Encounter.Place> places) {}
