/** How full a timetable is, by the compression method of UIC leaflet 406, and the slots that are left for a further train. */
package org.trasse.model.capacity;
