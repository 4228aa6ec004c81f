/** Stores the answers to a planner's questions: occupancy, and slots for further trains. */
package org.trasse.db.planning;
