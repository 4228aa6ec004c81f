/**
 * What a dispatcher is asked to do: orders with their deadlines and worth, their prices, and the rules that a plan is
 * compared with.
 */
package org.trasse.model.orders;
