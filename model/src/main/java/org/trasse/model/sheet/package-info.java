/** What a control centre writes down for a blocked line: the sheet of a run, and the sections for which sheets are made in advance. */
@NullMarked
package org.trasse.model.sheet;

import org.jspecify.annotations.NullMarked;
