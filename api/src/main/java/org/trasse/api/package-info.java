/**
 * The Java API that Trasse offers to other programs. It is the only package whose names stay the same from one release
 * to the next. {@link org.trasse.api.Dispatcher} is the way in.
 */
package org.trasse.api;
