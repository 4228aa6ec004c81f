/** Which portions of trains are tied to one another in a run, and the checker of those ties. */
@NullMarked
package org.trasse.model.portions;

import org.jspecify.annotations.NullMarked;
