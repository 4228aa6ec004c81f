/**
 * Everything that a user can ask of Trasse is done once, by a method in one of the packages below this one. The command
 * line and the web app parse a request, call that method and show its result.
 *
 * <p>This package has what the use cases share: the workspace with its database, the feedback to the caller, and the
 * loading of profile sets. None of it is offered to other programs.
 */
package org.trasse.usecase;
