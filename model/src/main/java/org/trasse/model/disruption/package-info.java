/** Changes to the service during a disruption: what they make of a scenario, what they cost, and their independent check. */
@NullMarked
package org.trasse.model.disruption;

import org.jspecify.annotations.NullMarked;
