/** Turns a plan into the few orders that bring it about. The simulator tells what each order is worth, and those that are not worth giving are left out. */
@NullMarked
package org.trasse.dispatch.orders;

import org.jspecify.annotations.NullMarked;
