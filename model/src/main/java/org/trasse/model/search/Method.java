package org.trasse.model.search;

/** How a plan is found. */
public enum Method {
    /** Column generation over conflict cliques, carried on to a proof. */
    PMC_CG("pmc-cg"),
    /** Column generation over path cliques as Schälicke and Nachtigall published it. */
    PAPER("paper"),
    /** First come, first served. */
    FCFS("fcfs");

    private final String label;

    Method(String label) {
        this.label = label;
    }

    /** Its name on the command line and in the database. */
    @Override
    public String toString() {
        return label;
    }
}
