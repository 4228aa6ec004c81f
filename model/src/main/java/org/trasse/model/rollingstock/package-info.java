/**
 * Train types with their tractive effort and resistance, and the path of a single running time calculation.
 */
package org.trasse.model.rollingstock;
