/**
 * A planner's use cases: importing files, making an area's profile set, and checking, exporting and analysing the area.
 */
package org.trasse.usecase.area;
