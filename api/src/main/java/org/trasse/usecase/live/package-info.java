/**
 * The live service: follows feeds, keeps a current plan, and takes the dispatcher's decisions.
 */
package org.trasse.usecase.live;
